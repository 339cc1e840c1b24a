# The tests read JSON with another library than the one that writes it.
support_deps = [core_dep, dependency('json-glib-1.0')]

support_dep = declare_dependency(
  link_with: static_library('nph-test-support', 'nph-fixtures.c', 'nph-reference.c', 'nph-spawn.c',
    include_directories: '..',
    dependencies: support_deps,
  ),
  include_directories: '..',
  dependencies: support_deps,
)
