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
