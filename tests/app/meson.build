app_harness = static_library('app-harness', 'test-harness.c', 'test-notifications.c', dependencies: app_base)
with_display = ['command:Xvfb command:dbus-daemon command:xdotool', files('../with-display')]

foreach name : ['changes', 'compare', 'document', 'exercises', 'export', 'files', 'generation', 'help', 'import', 'lessons', 'modes', 'numbers', 'pacing', 'placement', 'portal', 'results', 'saving', 'search', 'settings', 'slow-frames', 'stepper']
  program = executable('test-' + name, 'test-@0@.c'.format(name),
    dependencies: app_dep,
    link_with: app_harness,
  )
  test('app-' + name, needs,
    args: [with_display, program],
    depends: [compiled_schema, nph],
    env: test_env,
    protocol: 'tap',
    suite: 'gui',
    timeout: 180,
  )
endforeach

if get_option('b_sanitize') == 'none'
  layout_env = test_env
  layout_env.set('LANGUAGE', 'de')
  layout_env.set('NPH_TEST_LOCALEDIR', meson.project_build_root() / 'po')
  test('app-layout', needs,
    args: [
      with_display,
      executable('test-layout', 'test-layout.c', dependencies: app_dep, link_with: app_harness),
    ],
    depends: [catalogues, compiled_schema],
    env: layout_env,
    protocol: 'tap',
    suite: 'gui',
    timeout: 180,
  )
endif
