@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.triage.Inbox
@import dev.dredge.analyzer.wording.Words
@param Inbox inbox
@template.page(title = inbox.headline(), body = @`
<header>
<h1>${inbox.headline()}</h1>
@if(!inbox.root().isEmpty())
<p class="meta">${inbox.root()}</p>
@endif
</header>
@if(!inbox.buckets().isEmpty())
<table id="overview">
<thead><tr><th class="number">Crashes</th><th class="share">Share</th><th>Signature</th><th class="time">Last seen</th></tr></thead>
<tbody>
@for(int i = 0; i < inbox.buckets().size(); i++)
!{var bucket = inbox.buckets().get(i);}
<tr><td class="number">${Words.number(bucket.count())}</td><td class="share"><svg height="10" role="img" aria-label="${Layout.percent(bucket.count() / (double) inbox.crashCount())}"><rect class="pending" width="100%" height="10"></rect><rect class="count" width="${Layout.width(0, bucket.count() / (double) inbox.crashCount())}" height="10"></rect></svg></td><td class="wide"><a href="#bucket-${i + 1}">${bucket.signature().text()}</a>@for(var spread : bucket.spreads())@if(spread.exclusive()) <span class="badge medium">${spread.remark()}</span>@endif@endfor</td><td class="time">${bucket.lastSeen() == null ? "" : Words.time(bucket.lastSeen())}</td></tr>
@endfor
</tbody>
</table>
<h2>Buckets</h2>
@endif
@for(int i = 0; i < inbox.buckets().size(); i++)
@template.inbox.bucket(inbox = inbox, bucket = inbox.buckets().get(i), number = i + 1)
@endfor
@if(!inbox.duplicates().isEmpty())
<section id="duplicates">
<h2>Sent twice, counted once</h2>
<table>
<thead><tr><th>File</th><th>The same crash as</th></tr></thead>
<tbody>
@for(var twice : inbox.duplicates())
<tr><td class="wide">${inbox.nameOf(twice.copy())}</td><td class="wide">${inbox.nameOf(twice.original())}</td></tr>
@endfor
</tbody>
</table>
</section>
@endif
@if(!inbox.skipped().isEmpty())
<section id="skipped">
<h2>Skipped</h2>
<table>
<thead><tr><th>File</th><th>Why</th></tr></thead>
<tbody>
@for(var file : inbox.skipped())
<tr><td class="wide">${inbox.shortName(file.source())}</td><td>${file.why()}</td></tr>
@endfor
</tbody>
</table>
</section>
@endif
`)
