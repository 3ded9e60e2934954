@param String problem
@if(problem != null && !problem.isEmpty())
    <p class="notice bad" role="alert">${problem}</p>
@endif
