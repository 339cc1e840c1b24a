#include "app/nph-shortcuts.h"

#include "app/compat/nph-compat.h"

#include <glib/gi18n-lib.h>

static const NphShortcut shortcuts[] = {
  { N_ ("Keys and Results") },
  { N_ ("Open keys"), "<Control>o" },
  { N_ ("Save the experiment"), "<Control>s" },
  { N_ ("Save under another name"), "<Control><Shift>s" },
  { N_ ("Paste keys"), "<Control>v" },
  { N_ ("Bring back removed runs or replaced keys"), "<Control>z" },
  { N_ ("Reading options"), "<Alt>r" },
  { N_ ("Find a key"), "<Control>f" },
  { N_ ("Copy k and any genes"), "<Control><Shift>c" },
  { N_ ("Export"), "<Control>e" },

  { N_ ("Search") },
  { N_ ("Run or pause"), "<Control>r" },
  { N_ ("Restart"), "<Control><Shift>r" },
  { N_ ("Step one generation"), "<Control>period" },
  { N_ ("Stop"), "Escape" },

  { N_ ("Charts") },
  { N_ ("Move the cursor"), "Left Right Up Down" },
  { N_ ("Choose a generation or a key"), "Return" },
  { N_ ("Zoom in or out"), "plus minus" },
  { N_ ("Show all"), "0" },

  { N_ ("Stepper") },
  { N_ ("Play or pause"), "<Alt>p" },
  { N_ ("Step back or forward"), "<Alt>Left <Alt>Right" },
  { N_ ("First or last step"), "<Alt>Home <Alt>End" },

  { N_ ("Window") },
  { N_ ("Tune"), "<Alt>1" },
  { N_ ("Compare"), "<Alt>2" },
  { N_ ("Learn"), "<Alt>3" },
  { N_ ("Show or hide the settings"), "F9" },
  { N_ ("Fullscreen"), "F11" },
  { N_ ("Help"), "F1" },
  { N_ ("Keyboard shortcuts"), "<Control>question" },
  { N_ ("Close"), "<Control>w" },
  { N_ ("Quit"), "<Control>q" },
};

void
nph_shortcuts_show (GtkWindow *parent)
{
  nph_compat_show_shortcuts (parent, shortcuts, G_N_ELEMENTS (shortcuts));
}
