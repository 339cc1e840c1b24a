#include "formats/keys/nph-sniff.h"

#include <glib/gi18n-lib.h>
#include <uchardet.h>

#define SNIFFED_BYTES 65536
#define WESTERN "windows-1252"
#define MAX_WESTERN_ACCENTS_IN_A_ROW 2

/* With fewer bytes outside ASCII than this, uchardet's choice among Latin pages is unreliable. */
#define FEW_LETTERS 40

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

/* A set of languages has a bit for each of these. */
static const char *const alphabets[] = {
  "àâæçéèêëîïôœùûüÿ",  "äöüßé",       "áéíñóúü",   "áàâãçéêíóôõúü", "àèéìíòóùú", "àçèéíïòóúü",
  "áéíóúèëïöü",        "æøåéóòô",     "åäöéšž",    "áæðéíóöøúýþ",   "äõöüšž",    "áčďéěíňóřšťúůýž",
  "áäčďéíĺľňóôŕšťúýž", "ąćęłńóśźż",   "áéíóöőúüű", "čćđšž",         "ăâîşţșț",   "âçğıİîöşûü",
  "ąčęėįšųūž",         "āčēģīķļņšūž",
};
#define ANY_LANGUAGE G_MAXUINT32

static const char signs_in_words[] = "‘’´–—…·•°×®™µªº\u00a0\u00ad";
static const char signs_beside_words[] = "“”„«»¡¿©€£§№²";
static const char signs_after_words[] = "³";

typedef struct
{
  gsize n_words; /* those that are not ASCII */
  gsize n_faulty;
  guint32 languages; /* those that have every letter */
} Spelling;

static gboolean
is_among (const char *characters, gunichar character)
{
  return g_utf8_strchr (characters, -1, character) != NULL;
}

static guint32
languages_with (gunichar letter)
{
  guint32 languages = 0;

  if (g_unichar_get_script (letter) != G_UNICODE_SCRIPT_LATIN)
    return ANY_LANGUAGE;
  for (guint i = 0; i < G_N_ELEMENTS (alphabets); i++)
    if (is_among (alphabets[i], letter) || is_among (alphabets[i], g_unichar_tolower (letter)))
      languages |= 1u << i;
  return languages;
}

static gboolean
is_out_of_place (gunichar before, gunichar character, gunichar after)
{
  if (is_among (signs_in_words, character) || g_unichar_iswide (character) ||
      g_unichar_ismark (character))
    return FALSE;
  if (g_unichar_isalpha (character) && g_unichar_type (character) != G_UNICODE_MODIFIER_LETTER)
    return (g_unichar_isupper (character) && g_unichar_islower (before)) ||
           (g_unichar_get_script (character) != G_UNICODE_SCRIPT_LATIN && before < 0x80 &&
            g_unichar_isalpha (before));
  if (is_among (signs_beside_words, character))
    return g_unichar_isalpha (before) && g_unichar_isalpha (after);
  if (is_among (signs_after_words, character))
    return g_unichar_isalpha (after);
  return g_unichar_iscntrl (character) || g_unichar_isalpha (before) || g_unichar_isalpha (after) ||
         before >= 0x80;
}

/* Judges the word at @at, and returns what follows it. */
static const char *
check_word (const char *at, guint max_run, Spelling *spelling)
{
  guint32 languages = ANY_LANGUAGE;
  gboolean is_ascii = TRUE, faulty = FALSE;
  gunichar before = ' ';
  guint run = 0;

  for (; (guint8) *at >= 0x80 || g_ascii_isalpha (*at); at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);
      gboolean is_sign = !g_unichar_isalpha (character) || is_among (signs_in_words, character);

      run = character >= 0x80 && !is_sign ? run + 1 : 0;
      if (character >= 0x80)
        {
          is_ascii = FALSE;
          faulty |= run > max_run ||
                    is_out_of_place (before, character, g_utf8_get_char (g_utf8_next_char (at)));
          if (!is_sign)
            languages &= languages_with (character);
        }
      before = is_among (signs_in_words, character) ? ' ' : character;
    }
  spelling->n_words += !is_ascii;
  spelling->n_faulty += faulty || languages == 0;
  spelling->languages &= languages;
  return *at != '\0' ? at + 1 : at;
}

/* Whether, in @page, nine in ten words of @sample could be words; if asked, of @one_language. */
static gboolean
spells_words (const GString *sample, const char *page, gboolean one_language)
{
  g_autofree char *text =
      g_convert (sample->str, (gssize) sample->len, "UTF-8", page, NULL, NULL, NULL);
  guint max_run = g_str_equal (page, WESTERN) ? MAX_WESTERN_ACCENTS_IN_A_ROW : G_MAXUINT;
  Spelling spelling = { .languages = ANY_LANGUAGE };

  if (text == NULL)
    return FALSE;
  for (const char *at = text; *at != '\0';)
    at = check_word (at, max_run, &spelling);
  return 10 * spelling.n_faulty <= spelling.n_words && (!one_language || spelling.languages != 0);
}

/* Returns (transfer full) a sample of the text that is not ASCII. It is cut at
 * bytes that are never half of a character. */
static GString *
sample_text (NphSpan content, gsize *n_letters)
{
  GString *sample = g_string_new (NULL);

  while (content.start < content.end && sample->len < SNIFFED_BYTES)
    {
      const char *at = content.start;
      gsize before = *n_letters;

      for (; at < content.end && (guint8) *at >= ' ' && *at != '"' && *at != ',' &&
             at - content.start < SNIFFED_BYTES;
           at++)
        *n_letters += (guint8) *at >= 0x80;
      if (*n_letters > before)
        g_string_append_c (g_string_append_len (sample, content.start, at - content.start), '\n');
      content.start = at < content.end ? at + 1 : at;
    }
  return sample;
}

static const char *
ask_uchardet (const GString *sample)
{
  uchardet_t detector = uchardet_new ();
  const char *name;

  uchardet_handle_data (detector, sample->str, sample->len);
  uchardet_data_end (detector);
  name = g_intern_string (uchardet_get_charset (detector));
  uchardet_delete (detector);

  if (g_strv_contains ((const char *[]){ "", "ASCII", "UTF-8", NULL }, name))
    return NULL;
  /* Files that pass for these were almost all written in the Windows page that extends them. */
  if (g_strv_contains ((const char *[]){ "ISO-8859-1", "ISO-8859-15", "WINDOWS-1252", NULL }, name))
    return WESTERN;
  return g_str_equal (name, "SHIFT_JIS") ? "CP932" : name;
}

/* uchardet needs more text than a short list has, so each of its answers is checked by whether it
 * spells words. */
const char *
nph_sniff_code_page (NphSpan content)
{
  static const char *const others[] = { "windows-1250", "windows-1254", "ISO-8859-2",
                                        "windows-1257", "MACINTOSH",    "IBM850" };
  gsize n_letters = 0;
  g_autoptr (GString) sample = sample_text (content, &n_letters);
  gboolean is_short = n_letters < FEW_LETTERS;
  gboolean could_be_western = spells_words (sample, WESTERN, FALSE);
  const char *answer = is_short && could_be_western ? WESTERN : ask_uchardet (sample);

  if (answer != NULL && spells_words (sample, answer, is_short))
    return answer;
  if (could_be_western)
    return WESTERN;
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    if (spells_words (sample, others[i], TRUE))
      return others[i];
  return is_short ? NULL : answer;
}
