# Distributions install PyGObject for their own Python, which may not be the first on the PATH.
system_python = find_program('/usr/bin/python3', 'python3')
system_env = test_env
system_env.set('PYTHONDONTWRITEBYTECODE', '1')
system_env.set('NPH_GPERF', nph_gperf.full_path())
is_plain_build = get_option('b_sanitize') == 'none'

test('key-files', system_python,
  args: files('test-key-files.py'), depends: nph,
  env: system_env, protocol: 'tap', suite: 'system', timeout: 600,
)

test('trace-command', system_python,
  args: files('test-trace.py'), depends: nph,
  env: system_env, protocol: 'tap', suite: 'system', timeout: 300,
)

# The test compiles this itself; the target tells the linter how.
static_library('gperf-driver', 'gperf-driver.c', build_by_default: false)
test('gperf-differential', system_python,
  args: files('test-gperf.py'), depends: nph_gperf,
  env: system_env, protocol: 'tap', suite: 'system', timeout: 300,
)

if is_plain_build
  test('locale', system_python,
    args: files('test-locale.py'),
    depends: [
      nph,
      catalogues,
      executable('print-data', 'print-data.c', dependencies: [plot_dep, support_dep]),
    ],
    env: system_env, protocol: 'tap', suite: 'system', timeout: 300,
  )
  test('command-line', system_python,
    args: files('test-command-line.py'), depends: nph,
    env: system_env, protocol: 'tap', suite: 'system', timeout: 120,
  )
  test('sandbox', needs,
    args: ['command:bwrap', system_python.full_path(), files('test-sandbox.py')], depends: nph,
    env: system_env, protocol: 'tap', suite: 'system',
  )
  test('layers', system_python,
    args: files('test-layers.py'),
    env: system_env, protocol: 'tap', suite: 'system',
  )
  test('dev', system_python,
    args: files('test-dev.py'),
    env: system_env, protocol: 'tap', suite: 'system',
  )
endif

if not get_option('gui')
  subdir_done()
endif

system_env.set('NPH_TEST_A11Y', '1')
system_env.set('NPH_VERSION', meson.project_version())
system_env.set('NPH_DESKTOP_FILE', desktop_file.full_path())
system_env.set('NPH_METAINFO_FILE', metainfo_file.full_path())
system_env.set('NPH_MIME_FILE', mime_file.full_path())
system_env.set('NPH_COMMAND', nph.full_path())
system_env.set('NPH_LIBRARY', libnph.full_path())
system_env.set('NPH_WINDOW', nearperfect.full_path())
on_display = [files('../with-display'), system_python.full_path()]
desktop = ' '.join([
  'command:Xvfb', 'command:dbus-daemon', 'command:openbox', 'command:xclip', 'command:xdotool',
  'python:gi', 'file:/usr/share/dbus-1/services/org.a11y.Bus.service',
])

test('window-from-outside', needs,
  args: [desktop, on_display, files('test-window.py')],
  depends: [nph, nearperfect, compiled_schema],
  env: system_env, protocol: 'tap', suite: ['system', 'gui'], timeout: 600, priority: 1,
)

if is_plain_build
  test('accessibility', needs,
    args: [desktop, on_display, files('test-accessibility.py')],
    depends: [nearperfect, compiled_schema],
    env: system_env, protocol: 'tap', suite: ['system', 'gui'], timeout: 600, priority: 1,
  )
  test('main-job', needs,
    args: [
      desktop + ' command:import command:weston command:wl-paste file:/usr/share/dict/words',
      on_display,
      files('test-main-job.py'),
    ],
    depends: [nph, nearperfect, compiled_schema],
    env: system_env, protocol: 'tap', suite: ['system', 'gui'], timeout: 600, priority: 1,
  )
  test('install', needs,
    args: [desktop + ' command:git command:xz command:g++ command:make', on_display,
           files('test-install.py')],
    env: system_env, protocol: 'tap', suite: 'system', timeout: 900, priority: 2,
  )
  test('docs', needs,
    args: ['command:make', system_python.full_path(), files('test-docs.py')],
    depends: [nph, nph_gperf, libnph],
    env: system_env, protocol: 'tap', suite: 'system', timeout: 300,
  )
  test('packaging', system_python,
    args: files('test-packaging.py'),
    depends: [desktop_file, metainfo_file, mime_file, nph],
    env: system_env, protocol: 'tap', suite: 'system', timeout: 300,
  )
endif
