@import dev.savetick.internal.cli.console.data.Brief
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.console.web.Slice
@param Request request
@param Slice<?> slice
@if(slice.isPartial())
    <nav class="pager" aria-label="Pages">
        <span>${Brief.number(Math.min(slice.skipped() + 1, slice.end()))} to ${Brief.number(slice.end())} of ${Brief.number(slice.total())}</span>
        @if(slice.skipped() > 0)
            <a class="button" href="${request.here().without("skip").href()}">First</a>
            <a class="button" rel="prev" href="${request.here().with("skip", Math.max(0, slice.skipped() - slice.pageSize())).href()}">Previous</a>
        @endif
        @if(slice.end() < slice.total())
            <a class="button" rel="next" href="${request.here().with("skip", slice.end()).href()}">Next</a>
            <a class="button" href="${request.here().with("skip", (slice.total() - 1) / slice.pageSize() * slice.pageSize()).href()}">Last</a>
        @endif
    </nav>
@endif
