@import dev.savetick.internal.cli.console.acts.Outcome
@import dev.savetick.internal.cli.console.acts.Plan
@import dev.savetick.internal.cli.console.acts.Task
@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Request
@import dev.savetick.internal.cli.display.Columns
@param Request request
@param Task task
@param Task.State state
@param Link form = null
@param String problem
!{Plan plan = task.plan();}
!{Outcome outcome = state.outcome().orElse(null);}
@template.parts.page(request = request, title = task.act().title(), section = plan.isOnMany() ? "everyone" : "players", content = @`
    <div class="narrow">
        <h1>${task.act().title()}</h1>
        @if(!plan.target().isEmpty())<p class="muted">For ${plan.target()}</p>@endif
        @if(request.has("resent"))<p class="notice">This form had been sent before, and did not act a second time.</p>@endif
        @if(state.isBusy())
            <section class="card padded" role="status">
                <h2>${state.stage() == Task.Stage.DRY_RUN ? "The dry run is under way" : "Under way"}</h2>
                <p>${plan.description()}</p>
                @if(plan.isOnMany())
                    <progress max="100" value="${task.percent()}" aria-label="Progress"></progress>
                    <form class="buttons" method="post" action="/task/stop">
                        @template.parts.carried(task.link())
                        <button>Stop</button>
                        <span class="muted">${Columns.counted(task.keys(), "key", "keys")} so far, about ${task.percent()}%.</span>
                    </form>
                @else
                    <progress aria-label="Progress"></progress>
                @endif
                <small>This page refreshes itself. The work goes on if you leave it.</small>
            </section>
        @elseif(state.stage() == Task.Stage.PREVIEW)
            <section class="card padded">
                <h2>What this will do</h2>
                <p class="intent">${plan.description()}</p>
                @if(plan.changes().total() > 0)
                    @template.parts.changes(request, plan.changes().shown())
                    @if(plan.changes().hidden() > 0)<p class="muted">And ${Columns.counted(plan.changes().hidden(), "more change", "more changes")}.</p>@endif
                @endif
                @if(outcome != null)
                    <p class="notice"><b>The dry run:</b> ${outcome.summary()}</p>
                    @if(!outcome.details().isEmpty())<ul class="findings" tabindex="0" aria-label="Findings">@for(String detail : outcome.details())<li>${detail}</li>@endfor</ul>@endif
                @endif
                @for(String warning : plan.warnings())<p class="notice warn">${warning}</p>@endfor
                <ul class="notes">@for(String note : plan.notes())<li>${note}</li>@endfor</ul>
            </section>
            @template.parts.problem(problem)
            <form class="card padded fields" method="post" action="/task">
                <input type="hidden" name="id" value="${task.id()}">
                @if(!request.site().isReadOnly())
                    !{String operator = request.has("operator") ? request.text("operator") : request.operator();}
                    <div class="pair">
                        <label>Your name<input name="operator" value="${operator}" required maxlength="100" autocomplete="name"></label>
                        <label>Reason<input name="reason" value="${request.text("reason")}" required maxlength="1000" autocomplete="off" placeholder="A ticket's number, or a few words"></label>
                    </div>
                @endif
                <p class="buttons">
                    <button class="${plan.isDestructive() ? "danger" : "primary"}">${plan.verb()}</button>
                    @if(form != null)<a class="button" href="${form.href()}">Change it</a>@endif
                    <a href="${plan.back().href()}">Leave it</a>
                </p>
            </form>
        @else
            !{Outcome.Kind kind = outcome.kind();}
            <section class="card padded result ${kind == Outcome.Kind.DONE ? "good" : kind == Outcome.Kind.NOT_DONE ? "bad" : "warn"}" role="status">
                <h2>${kind.heading()}</h2>
                <p class="intent">${plan.description()}</p>
                <p>${outcome.summary()}</p>
                @if(!outcome.details().isEmpty())<ul class="notes">@for(String detail : outcome.details())<li>${detail}</li>@endfor</ul>@endif
                @if(task.canBeTriedAgain())
                    <p>Do not start it anew, which could act twice. The button below uses the same id, so that nobody gets it a second time.</p>
                @elseif(kind == Outcome.Kind.UNKNOWN)
                    <p>Wait a minute, and look at the data before you do it again.</p>
                @endif
            </section>
            <form class="buttons" method="post" action="/task/again">
                @template.parts.carried(task.link())
                @if(task.canBeTriedAgain())<button class="primary">${plan.isOnMany() ? "Go on with it" : "Try again safely"}</button>@endif
                @if(outcome.next().filter(it -> it.path().equals("/download")).isPresent())
                    <a class="button primary" href="${outcome.next().get().href()}">Download the file</a>
                    <a class="button" href="${plan.back().href()}">Go back</a>
                @else
                    <a class="button" href="${outcome.next().orElse(plan.back()).href()}">${outcome.next().orElse(plan.back()).path().equals("/player") ? "Back to the player" : "Go back"}</a>
                @endif
                @if(form != null && kind == Outcome.Kind.NOT_DONE)<a class="button" href="${form.href()}">Change it</a>@endif
            </form>
        @endif
    </div>
`)
