<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/nearperfect/NearPerfect">
    <file>style.css</file>
    <file>high-contrast.css</file>
    <file>compare/nph-data-card.ui</file>
    <file>compare/nph-structures-section.ui</file>
    <file>compare/nph-sweep-section.ui</file>
    <file>compare/nph-runs-section.ui</file>
    <file>compare/nph-trials-section.ui</file>
    <file>compare/nph-landscape-section.ui</file>
    <file>compare/nph-paper-section.ui</file>
    <file>compare/nph-section.ui</file>
    <file>help/nph-help-window.ui</file>
    <file>import/nph-import-dialog.ui</file>
    <file>import/nph-option-field.ui</file>
    <file>learn/nph-stepper-section.ui</file>
    <file>learn/nph-stepper-side.ui</file>
    <file>learn/nph-stepper.ui</file>
    <file>learn/nph-exercise-form.ui</file>
    <file>learn/nph-exercise-view.ui</file>
    <file>learn/nph-formula-field.ui</file>
    <file>learn/nph-lesson-player.ui</file>
    <file>learn/nph-lesson-quiz.ui</file>
    <file>learn/nph-lessons.ui</file>
    <file>nph-activity-bar.ui</file>
    <file>nph-export-dialog.ui</file>
    <file>nph-start-page.ui</file>
    <file>nph-window.ui</file>
    <file>tune/nph-chain-card.ui</file>
    <file>learn/nph-generation-section.ui</file>
    <file>tune/nph-stat-card.ui</file>
    <file>tune/nph-summary.ui</file>
    <file>tune/nph-group-row.ui</file>
    <file>tune/nph-details.ui</file>
    <file>tune/nph-setting-row.ui</file>
    <file>tune/nph-sidebar.ui</file>
    <file>tune/nph-status-line.ui</file>
    <file>tune/nph-table-card.ui</file>
    <file>tune/nph-tune-page.ui</file>
    <file>widgets/nph-chart-card.ui</file>
    <file compressed="true">docs/architecture.md</file>
    <file compressed="true">docs/command-line.md</file>
    <file compressed="true">docs/compare.md</file>
    <file compressed="true">docs/exercises.md</file>
    <file compressed="true">docs/experiments.md</file>
    <file compressed="true">docs/accessibility.md</file>
    <file compressed="true">docs/exporting.md</file>
    <file compressed="true">docs/formats.md</file>
    <file compressed="true">docs/gperf.md</file>
    <file compressed="true">docs/installing.md</file>
    <file compressed="true">docs/key-files.md</file>
    <file compressed="true">docs/library.md</file>
    <file compressed="true">docs/method.md</file>
    <file compressed="true">docs/genes.md</file>
    <file compressed="true">docs/glossary.md</file>
    <file compressed="true">docs/contributing.md</file>
    <file compressed="true">docs/paper.md</file>
    <file compressed="true">docs/performance.md</file>
    <file compressed="true">docs/stepper.md</file>
    <file compressed="true">docs/trace.md</file>
    <file compressed="true">docs/table-file.md</file>
    <file compressed="true">docs/teaching.md</file>
    <file compressed="true">docs/window.md</file>
    <file compressed="true">lessons/01-collisions.lesson</file>
    <file compressed="true">lessons/01a-hash-functions.lesson</file>
    <file compressed="true">lessons/02-probing.lesson</file>
    <file compressed="true">lessons/03-double-hashing.lesson</file>
    <file compressed="true">lessons/04-fill.lesson</file>
    <file compressed="true">lessons/04a-deleting-and-growing.lesson</file>
    <file compressed="true">lessons/04b-cuckoo-hashing.lesson</file>
    <file compressed="true">lessons/05-k.lesson</file>
    <file compressed="true">lessons/06-average-and-worst.lesson</file>
    <file compressed="true">lessons/07-genetic-algorithm.lesson</file>
    <file compressed="true">lessons/08-luck.lesson</file>
    <file compressed="true">lessons/09-perfect-hashing.lesson</file>
    <file compressed="true">lessons/10-placement.lesson</file>
    <file compressed="true">lessons/11-inheritance.lesson</file>
    <file compressed="true">samples/c-keywords.txt</file>
    <file compressed="true">samples/countries.txt</file>
    <file compressed="true">samples/elements.txt</file>
    <file compressed="true">samples/part-numbers.txt</file>
    <file alias="icons/scalable/apps/org.nearperfect.NearPerfect.svg">icons/hicolor/scalable/apps/org.nearperfect.NearPerfect.svg</file>
    <file alias="icons/scalable/actions/nph-compare-symbolic.svg">icons/nph-compare-symbolic.svg</file>
    <file alias="icons/scalable/actions/nph-learn-symbolic.svg">icons/nph-learn-symbolic.svg</file>
    <file alias="icons/scalable/actions/nph-tune-symbolic.svg">icons/nph-tune-symbolic.svg</file>
  </gresource>
</gresources>
