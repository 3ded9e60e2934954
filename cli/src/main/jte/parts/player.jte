@import dev.savetick.internal.cli.console.data.Player
@import dev.savetick.internal.cli.console.data.Subject
@import dev.savetick.internal.cli.console.web.Request
@import gg.jte.Content
@param Request request
@param Player player
@param String tab
@param Content content
!{Subject subject = player.subject();}
@template.parts.page(request = request, title = player.name() + " · " + tab, section = subject.isDocument() ? "stores" : "players", content = @`
    <div class="heading">
        <div>
            <h1>
                <bdi>${player.name()}</bdi>
                @if(player.isOnline())
                    <span class="badge good">Online on ${player.holder().orElse("")}</span>
                @elseif(player.holder().isPresent())
                    <span class="badge warn">Held by ${player.holder().get()}, which is silent</span>
                @elseif(player.metadata().isPresent())
                    <span class="badge">${subject.isDocument() ? "Document" : "Offline"}</span>
                @endif
            </h1>
            <p class="muted">
                <code>${subject.key()}</code> in
                <a href="${subject.link(subject.isDocument() ? "/stores/documents" : "/players").without("key").href()}">${subject.place().toString()}</a>
            </p>
        </div>
        @if(player.exists() && !subject.isDocument())
            <nav class="buttons" aria-label="Acts">
                @if(!request.site().isReadOnly())
                    <a class="button" href="${subject.link("/act/edit").href()}">Edit</a>
                    <a class="button" href="${subject.link("/act/send").href()}">Send</a>
                    <a class="button" href="${subject.link("/act/restore").href()}">Restore</a>
                    <a class="button" href="${subject.link("/act/move").href()}">Move</a>
                @endif
                <a class="button" href="${subject.link("/act/export").href()}">Export</a>
                @if(!request.site().isReadOnly())
                    <a class="button risky" href="${subject.link("/act/erase").href()}">Erase</a>
                @endif
            </nav>
        @endif
    </div>
    @if(player.damage().isPresent())
        <p class="notice bad">The current data cannot be read. ${player.damage().get()}</p>
    @endif
    <nav class="tabs" aria-label="About this key">
        @template.parts.tab(subject.link(), "Data", tab.equals("Data"))
        @template.parts.tab(subject.link("/player/history"), "History", tab.equals("History"))
        @template.parts.tab(subject.link("/player/compare"), "Compare", tab.equals("Compare"))
        @template.parts.tab(subject.link("/player/value"), "Over time", tab.equals("Over time"))
        @if(!subject.isDocument())
            @template.parts.tab(subject.link("/player/mail"), "Mail", tab.equals("Mail"))
            @template.parts.tab(subject.link("/player/receipts"), "Receipts", tab.equals("Receipts"))
        @endif
        @template.parts.tab(subject.link("/player/actions"), "Who did what", tab.equals("Who did what"))
    </nav>
    ${content}
`)
