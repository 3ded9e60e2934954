@import dev.savetick.internal.cli.console.web.Link
@param Link link
@param String label
@param boolean current
<a href="${link.href()}" aria-current="${current ? "page" : null}">${label}</a>
