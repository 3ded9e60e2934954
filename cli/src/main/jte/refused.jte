@import dev.savetick.internal.cli.console.web.Refused
@import dev.savetick.internal.cli.console.web.Request
@param Request request
@param Refused refused
!{String title = refused.status() == 404 ? "Not found" : refused.status() == 503 ? "Try again later" : "That did not work";}
@template.parts.page(request = request, title = title, content = @`
    <div class="narrow">
        <h1>${title}</h1>
        @template.parts.problem(refused.getMessage())
        <p><a class="button" href="/players">Find a player</a></p>
    </div>
`)
