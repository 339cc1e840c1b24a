fs = import('fs')
test_env = environment({
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'LC_ALL': 'C.UTF-8',
  'NPH': nph.full_path(),
})

needs = find_program('needs')

subdir('support')
subdir('core')
subdir('formats')
subdir('codegen')
subdir('compare')
subdir('fuzz')
subdir('lib')
subdir('learn')
subdir('plot')
subdir('cli')
if get_option('gui')
  subdir('app')
endif
subdir('system')
