@param Request request
@param Player player
@param Cursors.Listing<ActionLog.Entry> listing
@template.parts.player(request = request, player = player, tab = "Who did what", content = @`
    @template.parts.actions(request, listing, false)
`)
