@import dev.savetick.internal.cli.console.web.Link
@import dev.savetick.internal.cli.console.web.Request
@import gg.jte.Content
@param Request request
@param String title
@param String section = ""
@param boolean searches = true
@param Content content
<!doctype html>
<html lang="en">
<head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="color-scheme" content="light dark">
    <title>${title} · Savetick</title>
    <link rel="stylesheet" href="/console.css">
    <link rel="icon" href="/icon.svg">
</head>
<body>
<a class="skip" href="#main">Skip to the content</a>
<header class="top">
    <a class="brand" href="/players"><img src="/icon.svg" alt="" width="24" height="24">Savetick</a>
    @if(request.site().isReadOnly())
        <span class="badge warn">Read-only</span>
    @endif
    <nav aria-label="Sections">
        @template.parts.tab(request.inStore("/players"), "Players", section.equals("players"))
        @template.parts.tab(Link.to("/servers"), "Servers", section.equals("servers"))
        @template.parts.tab(Link.to("/stores"), "Stores", section.equals("stores"))
        @template.parts.tab(request.inStore("/everyone"), "Everyone", section.equals("everyone"))
        @template.parts.tab(Link.to("/actions"), "Who did what", section.equals("actions"))
    </nav>
    @if(searches)
        <form action="/players" role="search">
            @template.parts.carried(request.inStore("/players"))
            <input type="search" name="q" placeholder="Find a player" aria-label="Find a player" accesskey="f">
        </form>
    @endif
</header>
<main id="main">
    ${content}
</main>
<footer>${request.site().database()} · Times are in ${request.moments().zone()}</footer>
</body>
</html>
