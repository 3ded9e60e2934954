@import dev.savetick.admin.ActionLog
@import dev.savetick.internal.cli.console.data.Cursors
@import dev.savetick.internal.cli.console.data.Player
@import dev.savetick.internal.cli.console.web.Request
@param Request request
@param Player player
@param Cursors.Listing<ActionLog.Entry> listing
@template.parts.player(request = request, player = player, tab = "Who did what", content = @`
    @template.parts.actions(request, listing, false)
`)
