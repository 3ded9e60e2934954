@import dev.savetick.internal.cli.console.data.Pointers
@import dev.savetick.internal.cli.console.data.Subject
@import dev.savetick.internal.cli.console.data.Tree
@import dev.savetick.internal.cli.console.web.Request
@import java.util.List
@param Request request
@param Subject subject
@param List<Tree.Node> nodes
@param boolean editable
@for(Tree.Node node : nodes)
    !{String opened = request.here().without("skip").with("path", node.pointer()).href();}
    !{boolean linked = Pointers.fitsLink(node.pointer());}
    <li>
        @if(linked)
            <span class="tools">
                <a href="${subject.link("/player/value").with("path", node.pointer()).href()}" aria-label="${node.name()} over time">over time</a>
                @if(editable)
                    <a href="${subject.link("/act/edit").with("path", node.pointer()).href()}" aria-label="Edit ${node.name()}">edit</a>
                @endif
            </span>
        @endif
        @if(node.children().isEmpty())
            <div class="row">
                <bdi class="name">${node.name()}</bdi>
                <bdi class="${node.value().isText() ? "text" : node.size() > 0 ? "muted" : "number"}">${node.brief()}</bdi>
                @if(linked && (node.size() > 0 || node.isLongText()))
                    <a href="${opened}">${node.size() > 0 ? "Open " + node.count() : "Read it all"}</a>
                @endif
            </div>
        @else
            <details open="${node.isOpen()}">
                <summary class="row"><bdi class="name">${node.name()}</bdi><span class="count">${node.count()}</span><bdi class="glimpse">${node.brief()}</bdi></summary>
                <ul>
                    @template.parts.nodes(request, subject, node.children(), editable)
                    @if(node.children().size() < node.size())
                        <li><div class="row"><a href="${opened}">Open all ${node.count()}</a></div></li>
                    @endif
                </ul>
            </details>
        @endif
    </li>
@endfor
