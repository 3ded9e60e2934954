@import dev.savetick.internal.cli.console.data.Place
@import dev.savetick.internal.cli.console.web.Link
@import java.util.List
@param Link page
@param Place place
@param List<Place> places
@if(places.size() > 1 || (places.size() == 1 && !places.contains(place)))
    <nav class="chips" aria-label="Stores">
        @for(Place other : places.subList(0, Math.min(12, places.size())))
            @template.parts.tab(page.with("store", other.store()).with("scope", other.scope()), other.toString(), other.equals(place))
        @endfor
        @if(places.size() > 12)
            <a href="/stores">All stores</a>
        @endif
    </nav>
@endif
