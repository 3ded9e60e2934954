@param Link link
@if(!link.parameters().isEmpty())
    <input type="hidden" name="${Request.CARRIED}" value="${link.query()}">
@endif
