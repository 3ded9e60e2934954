@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Request
@param Link link
@if(!link.parameters().isEmpty())
    <input type="hidden" name="${Request.CARRIED}" value="${link.query()}">
@endif
