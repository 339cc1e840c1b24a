/* A reader's errors and notes. */
#include "formats/keys/nph-reader.h"

#include <glib/gi18n-lib.h>

#define FORMAT_ARGUMENTS(text, format)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    va_list arguments;                                                                             \
    va_start (arguments, format);                                                                  \
    (text) = g_strdup_vprintf ((format), arguments);                                               \
    va_end (arguments);                                                                            \
  }                                                                                                \
  G_STMT_END

gboolean
nph_reader_fail (NphReader *self, guint32 line, const char *format, ...)
{
  g_autofree char *cause = NULL;

  FORMAT_ARGUMENTS (cause, format);
  if (line > 0)
    g_set_error (&self->error, NPH_ERROR, NPH_ERROR_INPUT, _ ("%s: line %u: %s"), self->file->name,
                 line, cause);
  else
    g_set_error (&self->error, NPH_ERROR, NPH_ERROR_INPUT, "%s: %s", self->file->name, cause);
  return FALSE;
}

void
nph_reader_note (NphReader *self, const char *format, ...)
{
  g_autofree char *text = NULL;

  FORMAT_ARGUMENTS (text, format);
  g_strv_builder_add (self->notes, text);
}

void
nph_reader_detail (NphReader *self, const char *format, ...)
{
  g_autofree char *text = NULL;

  FORMAT_ARGUMENTS (text, format);
  g_strv_builder_add (self->details, text);
}

void
nph_reader_count (NphReader *self, NphEvent event, guint32 line, NphSpan example)
{
  if (self->events[event].count++ > 0)
    return;
  self->events[event].line = line;
  self->events[event].example = nph_span_quote (example);
}

static void
sum_up_event (NphReader *self, NphEvent event)
{
  gulong n = (gulong) self->events[event].count;
  const char *count = NPH_COUNT_TEXT (n);
  const char *first = self->events[event].example;
  guint32 line = self->events[event].line;

  switch (event)
    {
    case NPH_EVENT_BLANK:
      nph_reader_detail (
          self, g_dngettext (GETTEXT_PACKAGE, "Skipped %s blank line", "Skipped %s blank lines", n),
          count);
      break;
    case NPH_EVENT_COMMENT:
      nph_reader_detail (
          self, g_dngettext (GETTEXT_PACKAGE, "Skipped %s comment", "Skipped %s comments", n),
          count);
      break;
    case NPH_EVENT_TRIMMED:
      nph_reader_note (
          self,
          g_dngettext (
              GETTEXT_PACKAGE,
              "Trimmed the spaces around %s key: “%s” on line %u (--raw keeps them)",
              "Trimmed the spaces around %s keys, the first “%s” on line %u (--raw keeps them)", n),
          count, first, line);
      break;
    case NPH_EVENT_REPEAT:
      nph_reader_note (self,
                       g_dngettext (GETTEXT_PACKAGE, "Dropped %s repeated key: “%s” on line %u",
                                    "Dropped %s repeated keys, the first “%s” on line %u", n),
                       count, first, line);
      break;
    case NPH_EVENT_NO_KEY:
      nph_reader_note (self,
                       g_dngettext (GETTEXT_PACKAGE, "Skipped %s row that has no key, on line %u",
                                    "Skipped %s rows that have no key, the first on line %u", n),
                       count, line);
      break;
    case NPH_EVENT_TITLE:
      nph_reader_note (
          self,
          g_dngettext (GETTEXT_PACKAGE, "Skipped %s row above the header: “%s” on line %u",
                       "Skipped %s rows above the header, the first “%s” on line %u", n),
          count, first, line);
      break;
    case NPH_EVENT_HEADER_AGAIN:
      nph_reader_note (self,
                       g_dngettext (GETTEXT_PACKAGE, "Skipped %s repeat of the header, on line %u",
                                    "Skipped %s repeats of the header, the first on line %u", n),
                       count, line);
      break;
    case NPH_EVENT_LOOSE_QUOTE:
      nph_reader_note (
          self,
          g_dngettext (
              GETTEXT_PACKAGE,
              "Kept the quotes of %s field that goes on after them: “%s” on line %u",
              "Kept the quotes of %s fields that go on after them, the first “%s” on line %u", n),
          count, first, line);
      break;
    case NPH_EVENT_UNEVEN_ROW:
      nph_reader_note (
          self,
          g_dngettext (
              GETTEXT_PACKAGE,
              "%s row has another number of fields than most: “%s” on line %u. Check its key",
              "%s rows have another number of fields than most, the first “%s” on line %u. Check "
              "their keys",
              n),
          count, first, line);
      break;
    case NPH_EVENT_SEPARATOR_IN_KEY:
      nph_reader_note (
          self,
          g_dngettext (
              GETTEXT_PACKAGE,
              "Read one column, so %s key keeps what may be a separator: “%s” on line %u",
              "Read one column, so %s keys keep what may be a separator, the first “%s” on line %u",
              n),
          count, first, line);
      break;
    case NPH_EVENT_KEPT_SPACE:
      nph_reader_note (self,
                       g_dngettext (GETTEXT_PACKAGE,
                                    "%s key starts or ends with a space or a carriage return, "
                                    "which is kept: “%s” on line %u",
                                    "%s keys start or end with a space or a carriage return, which "
                                    "is kept, the first “%s” on line %u",
                                    n),
                       count, first, line);
      break;
    case NPH_EVENT_INVISIBLE:
      nph_reader_note (
          self,
          g_dngettext (
              GETTEXT_PACKAGE, "%s key has an invisible character, which is kept: “%s” on line %u",
              "%s keys have invisible characters, which are kept, the first “%s” on line %u", n),
          count, first, line);
      break;
    default:
      nph_reader_note (
          self,
          g_dngettext (
              GETTEXT_PACKAGE,
              "%s key looks like a number that a spreadsheet has rounded: “%s” on line %u",
              "%s keys look like numbers that a spreadsheet has rounded, the first “%s” on line %u",
              n),
          count, first, line);
    }
}

void
nph_reader_sum_up (NphReader *self)
{
  for (NphEvent event = 0; event < NPH_N_EVENTS; event++)
    if (self->events[event].count > 0)
      {
        sum_up_event (self, event);
        g_clear_pointer (&self->events[event].example, g_free);
      }
}
