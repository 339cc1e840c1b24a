catalogues = import('i18n').gettext('nearperfect', preset: 'glib')[0]
