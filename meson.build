project('nearperfect', 'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.nearperfect.NearPerfect'
cc = meson.get_compiler('c')
prefix = get_option('prefix')

config = configuration_data()
config.set_quoted('NPH_APP_ID', app_id)
config.set_quoted('NPH_VERSION', meson.project_version())
config.set_quoted('NPH_DATADIR', prefix / get_option('datadir'))
config.set_quoted('NPH_LOCALEDIR', prefix / get_option('localedir'))
configure_file(output: 'config.h', configuration: config)

add_project_arguments(
  '-D_GNU_SOURCE',
  '-D_FILE_OFFSET_BITS=64',
  '-DGETTEXT_PACKAGE="nearperfect"',
  '-DG_LOG_DOMAIN="nearperfect"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  cc.get_supported_arguments(
    # A fused multiply-add rounds differently, and a run must be the same on every machine.
    '-ffp-contract=off',
    '-Wno-unused-parameter',
    '-Wno-missing-field-initializers',
    '-Wformat=2',
    '-Wimplicit-fallthrough',
    '-Wmissing-prototypes',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

# For a library whose symbols nph exports to the charts' module: calls within it still inline.
direct_calls = cc.get_supported_arguments('-fno-semantic-interposition')

glib = dependency('glib-2.0', version: '>= 2.74')
gio = dependency('gio-2.0', version: '>= 2.74')
threads = dependency('threads')
libm = cc.find_library('m', required: false)
includes = include_directories('.', 'src')

subdir('src/core')
subdir('src/formats')
subdir('src/codegen')
subdir('src/lib')
subdir('src/compare')
subdir('src/learn')
subdir('src/plot')
subdir('src/export')
subdir('src/cli')
subdir('src/gperf')
subdir('data')
if get_option('gui')
  subdir('ui')
  subdir('src/app')
endif
subdir('po')
if get_option('tests')
  subdir('tests')
  subdir('bench')
endif
