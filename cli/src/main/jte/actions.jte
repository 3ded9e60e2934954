@import dev.savetick.admin.ActionLog
@import dev.savetick.internal.cli.console.data.Cursors
@import dev.savetick.internal.cli.console.web.Request
@param Request request
@param Cursors.Listing<ActionLog.Entry> listing
@template.parts.page(request = request, title = "Who did what", section = "actions", content = @`
    <h1>Who did what</h1>
    <p class="muted">Every change that was made with the console or the command, the newest first.</p>
    @template.parts.actions(request, listing, true)
`)
