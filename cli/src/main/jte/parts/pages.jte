@import dev.savetick.internal.cli.console.data.Brief
@import dev.savetick.internal.cli.console.data.Cursors
@param Cursors.Listing<?> listing
@if(listing.first().isPresent() || listing.next().isPresent())
    <nav class="pager" aria-label="Pages">
        <span>From number ${Brief.number(listing.skipped() + 1)}</span>
        @if(listing.first().isPresent())
            <a class="button" href="${listing.first().get().href()}">First</a>
        @endif
        @if(listing.next().isPresent())
            <a class="button" rel="next" href="${listing.next().get().href()}">Next</a>
        @endif
    </nav>
@endif
