gtk = dependency('gtk4', version: '>= 4.8')
adwaita = dependency('libadwaita-1', version: '>= 1.2')

subdir('widgets')

app_sources = files(
  'compare/nph-compare-page.c',
  'compare/nph-data-card.c',
  'compare/nph-landscape-section.c',
  'compare/nph-paper-section.c',
  'compare/nph-parts.c',
  'compare/nph-runs-section.c',
  'compare/nph-runs-table.c',
  'compare/nph-section-file.c',
  'compare/nph-section.c',
  'compare/nph-structures-section.c',
  'compare/nph-sweep-section.c',
  'compare/nph-table-row.c',
  'compare/nph-trials-section.c',
  'compare/nph-work.c',
  'import/nph-import-dialog.c',
  'import/nph-key-list.c',
  'import/nph-option-field.c',
  'import/nph-options-form.c',
  'learn/nph-exercise-slots.c',
  'learn/nph-exercise-view.c',
  'learn/nph-generation-section.c',
  'learn/nph-learn-page.c',
  'learn/nph-stepper-section.c',
  'learn/nph-stepper-side.c',
  'learn/nph-stepper-bits.c',
  'learn/nph-stepper.c',
  'model/nph-document.c',
  'model/nph-focus.c',
  'model/nph-inputs.c',
  'model/nph-job.c',
  'model/nph-key-source.c',
  'model/nph-preferences.c',
  'model/nph-preview.c',
  'model/nph-runs.c',
  'model/nph-samples.c',
  'model/nph-saver.c',
  'nph-activity-bar.c',
  'nph-application.c',
  'nph-compat.c',
  'nph-export-dialog.c',
  'nph-file-path.c',
  'nph-message.c',
  'nph-start-page.c',
  'nph-window-input.c',
  'nph-window-output.c',
  'nph-window.c',
  'tune/nph-card-grid.c',
  'tune/nph-chain-card.c',
  'tune/nph-chart-card.c',
  'tune/nph-cost-card.c',
  'tune/nph-figure.c',
  'tune/nph-figures.c',
  'tune/nph-histogram-card.c',
  'tune/nph-setting-row.c',
  'tune/nph-sidebar-row.c',
  'tune/nph-sidebar.c',
  'tune/nph-status-line.c',
  'tune/nph-table-card.c',
  'tune/nph-tune-page.c',
)

app_base = declare_dependency(
  compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
    '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
    '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ],
  include_directories: includes,
  dependencies: [core_dep, formats_dep, compare_dep, learn_dep, plot_dep, export_dep, gtk, adwaita, libm],
)

app_library = static_library('nph-app', app_sources, widget_sources, ui_resources,
  dependencies: app_base,
)
# Linked whole because no symbol refers to the resources, which register themselves.
app_dep = declare_dependency(link_whole: app_library, dependencies: app_base)

nearperfect = executable('nearperfect', 'main.c', compiled_schema,
  dependencies: app_dep,
  install: true,
)
