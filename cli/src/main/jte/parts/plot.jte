@import dev.savetick.internal.cli.console.data.Plot
@import dev.savetick.internal.cli.console.web.Request
@param Request request
@param Plot plot
@param String path
<figure class="card plot">
    <div class="levels" aria-hidden="true">@for(String level : plot.levels())<span>${level}</span>@endfor</div>
    <svg viewBox="0 0 ${Plot.SIDE} ${Plot.SIDE}" preserveAspectRatio="none" role="img" aria-label="A plot of ${path} over time. The list below has its changes.">
        @for(Plot.Band band : plot.gaps())
            <rect x="${band.x()}" y="0" width="${band.width()}" height="${Plot.SIDE}"></rect>
        @endfor
        @for(int row = 0; row < plot.levels().size(); row++)
            <path class="grid" d="M0 ${row * Plot.SIDE / (plot.levels().size() - 1)}H${Plot.SIDE}"></path>
        @endfor
        <path class="line" d="${plot.line()}"></path>
    </svg>
    <div class="moments">
        <span>${request.moments().show(plot.start())}</span><span>${request.moments().show(plot.middle())}</span><span>${request.moments().show(plot.end())}</span>
    </div>
    @if(!plot.gaps().isEmpty())
        <figcaption>Where it is shaded, saves have been thinned out, and the value may have been anything.</figcaption>
    @endif
</figure>
