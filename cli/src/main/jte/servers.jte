@import dev.savetick.admin.Server
@import dev.savetick.internal.cli.console.data.Census
@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.display.Columns
@import java.util.List
@import java.util.Optional
@param Request request
@param List<Server> servers
@param Census census
@param boolean fresh
@param boolean counting
!{Optional<Census.Count> count = census.last();}
@template.parts.page(request = request, title = "Servers", section = "servers", content = @`
    <h1>Servers</h1>
    @template.parts.problem(census.failure().orElse(""))
    @if(servers.isEmpty())
        <p class="card empty">No server is running.</p>
    @else
        <table class="card">
            <thead><tr><th>Server</th><th>State</th><th>Last heartbeat</th><th class="end">Players</th></tr></thead>
            <tbody>
            @for(Server server : servers)
                <tr>
                    <td class="lead"><b><bdi>${server.name()}</bdi></b></td>
                    <td><span class="${server.isAlive() ? "badge good" : "badge warn"}">${server.isAlive() ? "Alive" : "Silent"}</span></td>
                    <td>${server.lastHeartbeat().map(request.moments()::ago).orElse("only its locks are left")}</td>
                    <td class="end">
                        @if(count.isPresent())
                            <a href="${Link.to("/servers/players").with("name", server.name()).href()}">${Columns.counted(count.get().playersOn(server.name()).size(), "player", "players")}</a>
                        @else
                            <span class="muted">not listed yet</span>
                        @endif
                    </td>
                </tr>
            @endfor
            </tbody>
        </table>
    @endif
    @if(counting)
        <p class="notice" role="status">The players are being listed. This page refreshes itself.</p>
    @elseif(!fresh)
        <form class="buttons" method="post" action="/servers">
            <button>List the players${count.isPresent() ? " again" : ""}</button>
            <span class="muted">
                @if(count.isPresent())They were listed ${request.moments().ago(count.get().time())}.@endif
                That looks at every key in the database, so it runs in the background.
            </span>
        </form>
    @endif
`)
