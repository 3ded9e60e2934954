@import dev.savetick.admin.StoredKey
@import dev.savetick.internal.cli.console.data.Census
@import dev.savetick.internal.cli.console.data.Search
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.console.web.Slice
@import dev.savetick.internal.cli.display.Columns
@import java.util.List
@param Request request
@param Census.Count count
@param Slice<StoredKey> page
@param List<Search.Hit> hits
@template.parts.page(request = request, title = request.text("name"), section = "servers", content = @`
    <h1><bdi>${request.text("name")}</bdi></h1>
    <p class="muted">It held ${Columns.counted(page.total(), "profile", "profiles")} when they were listed, ${request.moments().ago(count.time())}.</p>
    @if(page.total() > 0)
        @template.parts.hits(request, hits)
        @template.parts.slices(request, page)
    @endif
`)
