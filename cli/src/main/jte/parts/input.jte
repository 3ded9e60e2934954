@import dev.savetick.internal.cli.console.web.Request
@param Request request
@param String name
@param String label
@param String example
<label>${label}<input name="${name}" value="${request.text(name)}" placeholder="${example}" autocomplete="off" spellcheck="false"></label>
