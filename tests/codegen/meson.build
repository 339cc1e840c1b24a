test('header', executable('test-header', 'test-header.c', dependencies: [codegen_dep, support_dep]),
  protocol: 'tap', env: test_env, suite: 'codegen', timeout: 300)
