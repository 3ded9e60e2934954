@import dev.savetick.admin.StoredName
@import dev.savetick.internal.cli.console.data.Place
@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.console.web.Slice
@param Request request
@param Slice<StoredName> names
@template.parts.page(request = request, title = "Stores", section = "stores", content = @`
    <h1>Stores</h1>
    @if(names.total() == 0)
        <p class="card empty">The database is empty.</p>
    @else
        <table class="card">
            <thead><tr><th>Name</th><th>Scope</th><th>Holds</th></tr></thead>
            <tbody>
            @for(StoredName name : names.items())
                !{boolean board = name.kind() == StoredName.Kind.LEADERBOARD;}
                !{boolean profiles = name.kind() == StoredName.Kind.PROFILES;}
                !{Link link = board
                        ? Link.to("/stores/board").with("board", name.name()).with("in", name.scope())
                        : new Place(name.name(), name.scope()).link(profiles ? "/players" : "/stores/documents").with("document", profiles ? "" : "yes");}
                <tr>
                    <td class="lead"><a href="${link.href()}"><bdi>${name.name()}</bdi></a></td>
                    <td>${name.scope()}</td>
                    <td><span class="badge">${board ? "Leaderboard" : profiles ? "Players" : "Documents"}</span></td>
                </tr>
            @endfor
            </tbody>
        </table>
        @template.parts.slices(request, names)
    @endif
`)
