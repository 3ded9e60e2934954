@import dev.savetick.Metadata
@import dev.savetick.PendingMessage
@import dev.savetick.Receipt
@import dev.savetick.admin.ActionLog
@import dev.savetick.data.Json
@import dev.savetick.history.Version
@import dev.savetick.internal.cli.console.data.Brief
@import dev.savetick.internal.cli.console.data.Player
@import dev.savetick.internal.cli.console.data.Pointers
@import dev.savetick.internal.cli.console.data.Subject
@import dev.savetick.internal.cli.console.data.Tree
@import dev.savetick.internal.cli.console.web.Moments
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.console.web.Slice
@import dev.savetick.internal.cli.display.Columns
@import java.util.List
@import java.util.Map
@param Request request
@param Player player
@param String path
@param Version version = null
@param Json value = null
@param Slice<Tree.Node> rows = null
@param Slice<String> pieces = null
@param Slice<PendingMessage> pending
@param Slice<Receipt> receipts = null
@param List<ActionLog.Entry> actions
!{Subject subject = player.subject();}
!{Moments moments = request.moments();}
!{boolean writes = !request.site().isReadOnly() && !subject.isDocument();}
!{boolean editable = writes && version == null;}
@template.parts.player(request = request, player = player, tab = "Data", content = @`
    <div class="columns">
        <div>
            @if(version != null)
                <p class="notice">
                    This is version ${version.number()}, saved ${moments.inline(version.savedAt())}.
                    <a href="${subject.link().href()}">Show the current data</a>
                    @if(writes)· <a href="${subject.link("/act/restore").with("version", version.number()).href()}">Restore this version</a>@endif
                </p>
            @elseif(request.has("pending"))
                <p class="notice">This is the data with the pending edits applied. <a href="${request.here().without("pending").href()}">Show it as saved</a></p>
            @elseif(pending.total() > 0 && player.data().isPresent())
                <p class="notice">Mail is waiting, and is not in the saved data yet. <a href="${request.here().with("pending", "yes").href()}">Show it with the pending edits</a></p>
            @endif
            <section class="card" aria-label="Data">
                @if(!path.isEmpty())
                    <nav class="crumbs" aria-label="Path">
                        <a href="${request.here().without("path", "skip").href()}">All data</a>
                        @for(Pointers.Step step : Pointers.steps(path))
                            / <a href="${request.here().without("skip").with("path", step.pointer()).href()}"><bdi>${step.name()}</bdi></a>
                        @endfor
                    </nav>
                @endif
                @if(value == null)
                    <p class="empty">${!path.isEmpty() ? "Nothing is at this path." : player.exists() ? "Look in the history for a version that can be read." : "Nothing is saved under this key."}</p>
                @elseif(rows.total() > 0)
                    <ul class="tree">
                        @template.parts.nodes(request, subject, rows.items(), editable)
                    </ul>
                @elseif(pieces.total() > 0)
                    <div class="whole">@for(String line : pieces.items().get(0).lines().toList())<p>${line}</p>@endfor</div>
                @else
                    <p class="empty">This is empty.</p>
                @endif
            </section>
            @if(value != null)
                @template.parts.slices(request, rows.total() > 0 ? rows : pieces)
            @endif
        </div>
        <aside>
            @if(player.metadata().isPresent())
                !{Metadata metadata = player.metadata().get();}
                <section class="card padded">
                    <h2>${subject.isDocument() ? "Document" : "Account"}</h2>
                    <dl>
                        @if(!subject.isDocument())
                            <dt>Last seen</dt><dd>${metadata.lastSeenAt().map(moments::show).orElse("never")}</dd>
                            <dt>Loaded</dt><dd>${Columns.counted(metadata.loadCount(), "time", "times")}</dd>
                        @endif
                        <dt>Saved</dt><dd>${metadata.savedAt().map(moments::show).orElse("never")}</dd>
                        <dt>Version</dt><dd>${metadata.version()}</dd>
                        <dt>Created</dt><dd>${moments.show(metadata.createdAt())}</dd>
                        @for(String user : metadata.userIds())
                            <dt>User id</dt><dd><a href="${request.inStore("/players").with("q", user).href()}">${user}</a></dd>
                        @endfor
                        @if(!metadata.tags().isEmpty())
                            <dt>Tags</dt><dd>@for(Map.Entry<String, String> tag : metadata.tags().entrySet())<span class="badge">${tag.getKey()}: ${tag.getValue()}</span> @endfor</dd>
                        @endif
                    </dl>
                </section>
            @endif
            @if(!subject.isDocument())
                <section class="card padded">
                    <h2><a href="${subject.link("/player/mail").href()}">Pending mail</a> <span class="count">${Brief.number(pending.total())}</span></h2>
                    @for(PendingMessage message : pending.items())
                        <p>${Brief.cut(Brief.message(message.type(), message.payload()), 100)}<small>${moments.show(message.sentAt())}</small></p>
                    @else
                        <p class="muted">Nothing is waiting.</p>
                    @endfor
                </section>
                <section class="card padded">
                    <h2><a href="${subject.link("/player/receipts").href()}">Receipts</a> <span class="count">${Brief.number(receipts.total())}</span></h2>
                    @for(Receipt receipt : receipts.items())
                        <p>${Brief.cut(Brief.message(receipt.type(), receipt.product()), 100)}<small>${receipt.id()} · ${moments.show(receipt.grantedAt())}</small></p>
                    @else
                        <p class="muted">Nothing has been bought.</p>
                    @endfor
                </section>
            @endif
            <section class="card padded">
                <h2><a href="${subject.link("/player/actions").href()}">Who did what</a></h2>
                @for(ActionLog.Entry entry : actions)
                    <p>
                        ${Brief.cut(entry.description(), 100)}
                        <small><bdi>${entry.operator()}</bdi> · ${moments.show(entry.time())} · ${Brief.cut(entry.outcome().orElse("Under way, or unknown."), 60)}</small>
                        @if(!entry.reason().isEmpty())<small><q>${Brief.cut(entry.reason(), 100)}</q></small>@endif
                    </p>
                @else
                    <p class="muted">Nothing has been recorded.</p>
                @endfor
            </section>
        </aside>
    </div>
`)
