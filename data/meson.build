datadir = get_option('datadir')

install_man('man/nph.1', 'man/nph-gperf.1')
install_data('completion/nph', install_dir: datadir / 'bash-completion' / 'completions')

if not get_option('gui')
  subdir_done()
endif

install_man('man/nearperfect.1')

po_dir = meson.project_source_root() / 'po'

desktop_file = import('i18n').merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'applications',
)

metainfo_file = import('i18n').merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'metainfo',
)

mime_file = import('i18n').merge_file(
  input: app_id + '.mime.xml.in',
  output: app_id + '.xml',
  po_dir: po_dir,
  install: true,
  install_dir: datadir / 'mime' / 'packages',
)

install_subdir('icons', install_dir: datadir)
import('gnome').post_install(
  gtk_update_icon_cache: true,
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
  update_mime_database: find_program('update-mime-database', required: false).found(),
)

if import('fs').is_dir('schema')
  subdir('schema')
endif
