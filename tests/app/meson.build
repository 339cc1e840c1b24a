app_harness = static_library('app-harness', 'test-harness.c', 'test-notifications.c', dependencies: app_base)

foreach name : ['compare', 'exercises', 'export', 'files', 'generation', 'help', 'import', 'lessons', 'pacing', 'placement', 'results', 'saving', 'search', 'settings', 'stepper']
  program = executable('test-' + name, 'test-@0@.c'.format(name),
    dependencies: app_dep,
    link_with: app_harness,
  )
  test('app-' + name, find_program('..' / 'with-display'),
    args: program,
    depends: [compiled_schema, nph],
    env: test_env,
    protocol: 'tap',
    suite: 'gui',
    timeout: 180,
  )
endforeach
