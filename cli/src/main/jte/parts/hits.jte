@import dev.savetick.Metadata
@import dev.savetick.internal.cli.console.data.Search
@import dev.savetick.internal.cli.console.web.Request
@import java.util.List
@param Request request
@param List<Search.Hit> hits
@param boolean searched = false
<table class="card">
    <thead><tr><th>Player</th>@if(searched)<th>Found by</th>@endif<th>Last seen</th><th>On server</th></tr></thead>
    <tbody>
    @for(Search.Hit hit : hits)
        <tr>
            <td class="lead">
                <a href="${hit.subject().link().href()}"><bdi>${hit.name().orElse(hit.subject().key())}</bdi></a>
                <small>
                    @if(hit.name().isPresent())<code>${hit.subject().key()}</code>@endif
                    @if(hit.foundBy().isEmpty() || hit.foundBy().equals("user id"))in ${hit.subject().place().toString()}@endif
                </small>
            </td>
            @if(searched)<td><span class="badge">${hit.foundBy()}</span></td>@endif
            <td>${hit.metadata().map(it -> it.lastSeenAt().map(request.moments()::show).orElse("never")).orElse("damaged")}</td>
            <td>@if(hit.metadata().flatMap(Metadata::holder).isPresent())<span class="badge">${hit.metadata().flatMap(Metadata::holder).get()}</span>@endif</td>
        </tr>
    @endfor
    </tbody>
</table>
