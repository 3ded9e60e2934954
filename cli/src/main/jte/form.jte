@import dev.savetick.internal.cli.console.acts.Act
@import dev.savetick.internal.cli.console.acts.Field
@import dev.savetick.internal.cli.console.data.Place
@import dev.savetick.internal.cli.console.data.Player
@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Request
@import java.util.List
@import java.util.Map
@param Request request
@param Act act
@param List<Field> fields
@param Map<String, String> values
@param Link carried
@param Place place
@param Player player = null
@param String problem
@template.parts.page(request = request, title = act.title(), section = act.name().startsWith("everyone") ? "everyone" : "players", content = @`
    <div class="narrow">
        <h1>${act.title()}</h1>
        <p class="muted">@if(player == null)In ${place.toString()}@else For <a href="${player.subject().link().href()}">${player.nameAndKey()}</a>@endif</p>
        @template.parts.problem(problem)
        <form class="card padded fields" method="post" action="/act/${act.name()}">
            @template.parts.carried(carried)
            @for(Field field : fields)
                !{String value = values.getOrDefault(field.name(), "");}
                <label>
                    ${field.label()}
                    @if(field.kind() == Field.Kind.CHOICE)
                        <select name="${field.name()}">
                            @for(Map.Entry<String, String> choice : field.choices().entrySet())
                                <option value="${choice.getKey()}" selected="${choice.getKey().equals(value)}">${choice.getValue()}</option>
                            @endfor
                        </select>
                    @elseif(field.kind() == Field.Kind.TEXT)
                        <textarea name="${field.name()}" rows="${Math.min(16, value.lines().count() + 2)}" spellcheck="false">${value}</textarea>
                    @else
                        <input name="${field.name()}" value="${value}" autofocus="${field.equals(fields.get(0))}" autocomplete="off" spellcheck="false">
                    @endif
                    <small>${field.hint()}</small>
                </label>
            @endfor
            <p class="buttons">
                <button class="primary">${act.name().startsWith("everyone") ? "Start the dry run" : "Preview"}</button>
                <span class="muted">Nothing is changed yet.</span>
            </p>
        </form>
    </div>
`)
