@import dev.dredge.analyzer.diff.Diff
@import dev.dredge.analyzer.diff.DiffExcerpt
@import dev.dredge.analyzer.diff.Row
@import dev.dredge.analyzer.html.Layout
@param Diff diff
!{var excerpt = DiffExcerpt.of(diff, Layout.MOST_DIFF_ROWS);}
@template.page(title = diff.verdict().title(), body = @`
<header>
<h1>${diff.verdict().title()}</h1>
<p class="lead">${diff.verdict().explanation()}</p>
</header>
<div class="sides">
@template.diff.side(letter = "A", analysis = diff.left())
@template.diff.side(letter = "B", analysis = diff.right())
</div>
@if(!diff.shared().isEmpty())
    <section id="shared">
      <h2>What they share</h2>
      <p class="chips">@for(var shared : diff.shared())<span class="chip"><span class="muted">${shared.label()}</span> ${shared.value()}</span> @endfor</p>
    </section>
  @endif
  <section id="differences">
<h2>What differs</h2>
@if(diff.differences().isEmpty())
<p>Nothing, apart from any ops below.</p>
@else
<table class="thirds">
<thead><tr><th>Field</th><th>A</th><th>B</th></tr></thead>
<tbody>
@for(var difference : diff.differences())
<tr><th scope="row">${difference.label()}</th><td>${difference.leftText()}</td><td>${difference.rightText()}</td></tr>
@endfor
</tbody>
</table>
    @endif
    @for(String note : diff.notes())
      <p class="muted">${note}</p>
    @endfor
  </section>
  @if(!diff.left().timeline().isEmpty() || !diff.right().timeline().isEmpty())
    <section id="lead-up">
      <h2>Lead-up</h2>
      <div class="sides">
        <div><h4>A</h4>@template.timeline(moments = diff.left().timeline())</div>
        <div><h4>B</h4>@template.timeline(moments = diff.right().timeline())</div>
      </div>
    </section>
  @endif
  @if(!diff.passes().isEmpty())
    <section id="passes">
      <h2>Where they stopped</h2>
      <div class="card">
        @for(var node : diff.passes())
          <div class="step${node.stop().isEmpty() ? "" : " stop"}"><span class="ops">${node.sides()}</span><span class="name" style="padding-left:${node.depth() + 1}em">${node.name()}</span><span class="state">${node.stop()}</span></div>
        @endfor
      </div>
    </section>
  @endif
@if(!excerpt.parts().isEmpty())
<section id="ops">
<h2>Ops side by side</h2>
@for(var part : excerpt.parts())
<details class="card aligned" open="${part.alignment().hasStop()}">
<summary><span class="sides"><strong>A · ${part.alignment().heading().leftText()}</strong><strong>B · ${part.alignment().heading().rightText()}</strong></span><span class="muted">${part.alignment().counts()}</span></summary>
@for(Row row : part.rows())
@if(row instanceof Row.Pair pair)
<div class="sides">@template.diff.step(step = pair.left(), sign = pair.same() ? "" : "−")@template.diff.step(step = pair.right(), sign = pair.same() ? "" : "+")</div>
@else
<div class="fold">${row instanceof Row.Fold fold ? fold.label() : ((Row.Gap) row).label()}</div>
@endif
@endfor
</details>
@endfor
@template.more(count = excerpt.leftOut(), noun = "list")
</section>
@endif
`)
