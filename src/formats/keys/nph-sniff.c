#include "formats/keys/nph-sniff.h"

#include "formats/runs/nph-experiment-format.h"

#include <glib/gi18n-lib.h>

#define SNIFFED_BYTES 65536

static gboolean
has_magic (NphSpan content, gsize offset, const char *magic, gsize length)
{
  return nph_span_length (content) >= offset + length &&
         memcmp (content.start + offset, magic, length) == 0;
}

#define STARTS_WITH(content, magic) has_magic ((content), 0, (magic), sizeof (magic) - 1)

static NphSpan
head_of (NphSpan content)
{
  return (NphSpan){ content.start, content.start + MIN (nph_span_length (content), SNIFFED_BYTES) };
}

const char *
nph_sniff_mark (NphSpan content)
{
  if (STARTS_WITH (content, "\xef\xbb\xbf"))
    return "UTF-8";
  if (STARTS_WITH (content, "\xff\xfe\0\0"))
    return "UTF-32LE";
  if (STARTS_WITH (content, "\0\0\xfe\xff"))
    return "UTF-32BE";
  if (STARTS_WITH (content, "\xff\xfe"))
    return "UTF-16LE";
  if (STARTS_WITH (content, "\xfe\xff"))
    return "UTF-16BE";
  return NULL;
}

static gboolean
is_binary_control (guint32 unit)
{
  return unit < ' ' && !(unit >= '\t' && unit <= '\r') && unit != '\033' && unit != '\032';
}

/* How many units of @width are ASCII; 0 if the text cannot be of such units. */
static gsize
rate_wide (NphSpan head, guint width, gboolean big_endian)
{
  gsize n_units = nph_span_length (head) / width;
  gsize n_ascii = 0, n_breaks = 0, n_break_bytes = 0;

  for (gsize i = 0; i < n_units; i++)
    {
      guint32 unit = 0;

      for (guint place = 0; place < width; place++)
        {
          guint8 byte = (guint8) head.start[i * width + (big_endian ? place : width - 1 - place)];

          unit = unit << 8 | byte;
          n_break_bytes += byte == '\n' || byte == '\r';
        }
      if (unit > 0x10ffff || is_binary_control (unit))
        return 0;
      n_ascii += unit < 0x80;
      n_breaks += unit == '\n' || unit == '\r';
    }

  /* Other scripts have few ASCII units, but their line ends are; those of UTF-8 are not. */
  if (width == 4)
    return n_ascii + 1;
  return 2 * n_ascii > n_units || (n_breaks > 0 && 16 * n_breaks >= n_break_bytes) ? n_ascii : 0;
}

const char *
nph_sniff_wide (NphSpan content)
{
  static const char *const names[2][2] = { { "UTF-32LE", "UTF-32BE" }, { "UTF-16LE", "UTF-16BE" } };
  NphSpan head = head_of (content);

  if (memchr (head.start, '\0', nph_span_length (head)) == NULL)
    return NULL;
  for (guint i = 0, width = 4; i < 2; i++, width /= 2)
    if (nph_span_length (content) % width == 0)
      {
        gsize little = rate_wide (head, width, FALSE), big = rate_wide (head, width, TRUE);

        if (little > 0 || big > 0)
          return names[i][big > little];
      }
  return NULL;
}

/* Random bytes are one tenth control characters; a list with a stray one is still text. */
static gboolean
looks_binary (NphSpan head)
{
  gsize n_controls = 0;
  gboolean has_zero = memchr (head.start, '\0', nph_span_length (head)) != NULL;

  for (const char *at = head.start; at < head.end; at++)
    n_controls += is_binary_control ((guint8) *at);
  if (n_controls < 3 || 20 * n_controls < nph_span_length (head))
    return FALSE;
  return has_zero || !g_utf8_validate_len (head.start, nph_span_length (head), NULL);
}

const char *
nph_sniff_not_text (NphSpan content)
{
  if (STARTS_WITH (content, NPH_EXPERIMENT_MAGIC))
    return _ ("this is a saved experiment, not a list of keys. Open it in the window, with Ctrl+O");
  if (STARTS_WITH (content, "PK\3\4") || STARTS_WITH (content, "PK\5\6") ||
      STARTS_WITH (content, "\xd0\xcf\x11\xe0"))
    return _ ("this is a workbook, a document or a zip archive, not text. Save the sheet as “CSV "
              "UTF-8”, or unpack the archive");
  if (STARTS_WITH (content, "\x1f\x8b") || STARTS_WITH (content, "\3757zXZ") ||
      STARTS_WITH (content, "\x28\xb5\x2f\xfd") || STARTS_WITH (content, "7z\xbc\xaf") ||
      STARTS_WITH (content, "Rar!\x1a") ||
      (STARTS_WITH (content, "BZh") && has_magic (content, 4, "1AY&SY", 6)) ||
      (has_magic (content, 257, "ustar", 5) && content.start[99] == '\0'))
    return _ ("this is a compressed file or an archive, not text. Unpack it, and save the keys as "
              "text or CSV");
  if (STARTS_WITH (content, "%PDF-") || STARTS_WITH (content, "{\\rtf1"))
    return _ (
        "this is a formatted document, not plain text. Save the keys as plain text, one a line");
  if (STARTS_WITH (content, "\x89PNG") || STARTS_WITH (content, "\xff\xd8\xff") ||
      (nph_sniff_mark (content) == NULL && nph_sniff_wide (content) == NULL &&
       looks_binary (head_of (content))))
    return _ ("this is not a text file. Choose a list of keys as text, CSV or JSON; binary keys "
              "can be written as hex");
  return NULL;
}
