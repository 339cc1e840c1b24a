# Distributions install pyatspi for their own Python, which may not be the first on the PATH.
system_python = find_program('/usr/bin/python3', 'python3')
system_env = test_env
system_env.set('PYTHONDONTWRITEBYTECODE', '1')
is_plain_build = get_option('b_sanitize') == 'none'

if is_plain_build
  test('dev', system_python,
    args: files('test-dev.py'),
    env: system_env, protocol: 'tap', suite: 'system',
  )
endif

if not get_option('gui')
  subdir_done()
endif

system_tools = ['Xvfb', 'appstreamcli', 'dbus-daemon', 'desktop-file-validate', 'openbox', 'xclip',
                'xdotool']
has_system_tools = run_command(system_python, '-c', 'import pyatspi', check: false).returncode() == 0
foreach tool : system_tools
  has_system_tools = find_program(tool, required: false).found() and has_system_tools
endforeach
if not has_system_tools
  warning('Leaving out the system tests, which need the "test" rows of build-aux/packages.txt.')
  subdir_done()
endif

system_env.set('NPH_TEST_A11Y', '1')
system_env.set('NPH_VERSION', meson.project_version())
system_env.set('NPH_DESKTOP_FILE', desktop_file.full_path())
system_env.set('NPH_METAINFO_FILE', metainfo_file.full_path())

if is_plain_build
  test('packaging', system_python,
    args: files('test-packaging.py'),
    depends: [desktop_file, metainfo_file],
    env: system_env, protocol: 'tap', suite: 'system',
  )
endif
