@import dev.dredge.analyzer.Analysis
@import dev.dredge.analyzer.html.Layout
@import dev.dredge.analyzer.report.Brief
@import dev.dredge.analyzer.report.Detail
@param Analysis analysis
!{var crash = analysis.crash(); var brief = Brief.of(analysis);}
@template.page(title = analysis.headline(), body = @`
<header>
<h1>${analysis.headline()}</h1>
<p class="meta">${Brief.context(analysis)}</p>
    <p class="lead">${analysis.story()}</p>
  </header>
  @template.crash.answer(brief = brief)
  @if(!analysis.queues().isEmpty())
    @template.crash.lanes(lanes = brief.lanes(), blank = brief.blankQueues())
  @endif
  @if(brief.cause() != null || !brief.others().isEmpty())
    <section id="findings">
      <h2>${brief.others().isEmpty() ? "What it rests on" : "Evidence and other findings"}</h2>
      @if(brief.cause() != null)
        @template.crash.grounds(brief = brief, finding = brief.cause())
      @endif
      @for(var finding : brief.others())
        @template.crash.finding(brief = brief, finding = finding, heading = "")
      @endfor
    </section>
  @endif
@if(!brief.lanes().isEmpty())
    @template.crash.work(analysis = analysis)
@endif
@if(analysis.access() != null)
@template.crash.memory(fault = analysis.access(), frame = analysis.context().crashFrame())
@endif
@if(!crash.messages().isEmpty())
@template.crash.messages(messages = crash.messages(), removal = analysis.messagesBeforeRemoval())
@endif
@if(analysis.leaks() != null)
@template.crash.liveObjects(groups = analysis.leaks().groups())
@endif
@if(!crash.unread().isEmpty())
<section id="unread">
<h2>Lines not read</h2>
<dl>
@for(Detail line : Detail.unread(crash))
<dt>${line.label()}</dt><dd><code>${line.value()}</code></dd>
@endfor
</dl>
</section>
@endif
@if(!crash.warnings().isEmpty())
<section id="warnings">
<h2>Warnings</h2>
<ul>
@for(String warning : Layout.first(crash.warnings(), Layout.MOST_TABLE_ROWS))
<li>${warning}</li>
@endfor
</ul>
@template.more(count = crash.warnings().size() - Layout.MOST_TABLE_ROWS, noun = "warning")
</section>
@endif
<section id="details">
<h2>Details</h2>
<dl>
<dt>Signature</dt><dd>${analysis.signature().text()}</dd>
@for(Detail detail : Detail.of(crash))
<dt>${detail.label()}</dt><dd>${detail.value()}</dd>
@endfor
@for(String source : Layout.first(crash.sourceNames(), Layout.MOST_LANES))
<dt>Source</dt><dd>${source}</dd>
@endfor
</dl>
@template.more(count = crash.sourceNames().size() - Layout.MOST_LANES, noun = "source")
</section>
`)
