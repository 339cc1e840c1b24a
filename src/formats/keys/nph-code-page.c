/* Guesses a legacy code page. uchardet needs more text than a short list has, so each answer is
 * checked by whether it spells words. */
#include "formats/keys/nph-sniff.h"

#include <uchardet.h>

#define SAMPLED_BYTES 65536
#define WESTERN "windows-1252"
#define MAX_WESTERN_ACCENTS_IN_A_ROW 2

/* With fewer bytes outside ASCII than this, uchardet's choice among Latin pages is a toss-up. */
#define FEW_LETTERS 40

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

/* Returns (transfer full) some of the text that is not ASCII, since only that tells. It is cut at
 * bytes that are never half of a character. */
static GString *
sample_text (NphSpan content, gsize *n_letters)
{
  GString *sample = g_string_new (NULL);

  while (content.start < content.end && sample->len < SAMPLED_BYTES)
    {
      const char *at = content.start;
      gsize before = *n_letters;

      for (; at < content.end && (guint8) *at >= ' ' && *at != '"' && *at != ',' &&
             at - content.start < SAMPLED_BYTES;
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
