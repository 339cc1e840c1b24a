#include "app/learn/nph-stepper-side.h"

#include "app/model/nph-boxed.h"
#include "app/widgets/nph-chart-view.h"
#include "app/widgets/nph-text.h"

#include <glib/gi18n-lib.h>

#define MAX_LINES 10
#define INDENT 16
#define VIEW_HEIGHT 150

enum
{
  PROP_TITLE = 1,
  PROP_SETUP,
  PROP_PROBES,
  PROP_COST,
  PROP_SENTENCE,
  PROP_FORMULA,
  PROP_PAIRED,
  PROP_ZOOM,
  N_PROPS
};
static GParamSpec *props[N_PROPS];

struct _NphStepperSide
{
  GtkBox parent_instance;
  char *texts[PROP_FORMULA + 1]; /* by property */
  gboolean paired;
  guint zoom; /* in per cent */
  GtkLabel *lines[MAX_LINES];
  GtkWidget *view, *sentence, *formula, *code;
};

G_DEFINE_FINAL_TYPE (NphStepperSide, nph_stepper_side, GTK_TYPE_BOX)

static void
take_text (NphStepperSide *self, guint id, char *text)
{
  g_free (self->texts[id]);
  self->texts[id] = text;
  g_object_notify_by_pspec (G_OBJECT (self), props[id]);
}

static guint
count_lines (const NphCodeLine *code)
{
  guint count = 0;

  while (code != NULL && code[count].text != NULL)
    count++;
  return count;
}

/* The lines are made in a loop, so the template cannot bind them. */
static void
show_code (NphStepperSide *self, const NphPlayback *playback, const NphCodeLine *code, guint lit)
{
  guint n_lines = count_lines (code), room = 0;

  /* Room for the longest, so that the tables keep their size and stay level. */
  for (guint side = 0; side < playback->n_sides; side++)
    for (guint kind = 0; kind < NPH_N_OPERATIONS; kind++)
      room = MAX (room, count_lines (nph_schemes[playback->traces[side]->setup.scheme].code[kind]));
  for (guint line = 0; line < MAX_LINES; line++)
    {
      GtkWidget *label = GTK_WIDGET (self->lines[line]);

      gtk_widget_set_visible (label, line < room);
      gtk_label_set_text (self->lines[line], line < n_lines ? _ (code[line].text) : "");
      gtk_widget_set_margin_start (label, line < n_lines ? (int) code[line].indent * INDENT : 0);
      nph_set_css_class (label, "lit", line == lit);
    }
}

/* With the size that the table has grown to. */
static char *
describe_setup (const NphTrace *trace, guint done)
{
  NphTraceState state = nph_trace_state_empty ();
  NphTraceSetup setup = trace->setup;

  nph_trace_state_seek (&state, trace, done);
  setup.n_slots = state.n_slots;
  return nph_trace_setup_describe (&setup);
}

static char *
describe_cost (NphHitCost hits)
{
  if (hits.n_keys == 0)
    return NULL;
  if (hits.n_lost > 0)
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Final table: %u key lost",
                                         "Final table: %u keys lost", hits.n_lost),
                            hits.n_lost);
  /* Translators: the probes that it takes to find a key in the finished table. */
  return g_strdup_printf (_ ("Final table: %s a hit, %u at worst"), NPH_REAL_TEXT (hits.mean, 2),
                          hits.worst);
}

void
nph_stepper_side_explain (NphStepperSide *self, const NphPlayback *playback, guint side, guint done)
{
  const NphTrace *trace = playback->traces[side];
  const NphStep *step = done > 0 ? &trace->steps[done - 1] : NULL;
  const char *empty = trace->n_steps == 0
                          ? _ ("The table is empty. Type some keys, and insert them.")
                          : _ ("The table is empty. Play, or step forward.");

  take_text (self, PROP_TITLE, g_strdup (_ (nph_schemes[trace->setup.scheme].label)));
  take_text (self, PROP_SETUP, describe_setup (trace, done));
  take_text (self, PROP_PROBES,
             g_strdup_printf (_ ("Probes: %u now, %u in all"), step != NULL ? step->probes : 0,
                              step != NULL ? step->total_probes : 0));
  take_text (self, PROP_COST, describe_cost (playback->costs[side]));
  take_text (self, PROP_SENTENCE, g_strdup (step != NULL ? step->sentence : empty));
  take_text (self, PROP_FORMULA, g_strdup (step != NULL ? step->formula : NULL));
  nph_set_css_class (self->sentence, "error", step != NULL && step->outcome == NPH_OUTCOME_FAULT);
  show_code (self, playback, nph_trace_code_at (trace, done),
             step != NULL ? step->line : MAX_LINES);
  self->paired = playback->n_sides > 1;
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_PAIRED]);
  nph_set_css_class (self, "paired", self->paired);
}

void
nph_stepper_side_draw (NphStepperSide *self, NphTrace *trace, NphStepperView view)
{
  g_autoptr (NphChart) chart = NULL;

  view.zoom = self->zoom / 100.0;
  chart = nph_stepper_chart_new (trace, &view);
  nph_chart_view_set_chart (NPH_CHART_VIEW (self->view), chart);
  nph_chart_view_reveal (NPH_CHART_VIEW (self->view), nph_stepper_chart_get_current (chart));
}

void
nph_stepper_side_set_zoom (NphStepperSide *self, guint percent)
{
  g_autofree char *old = g_strdup_printf ("zoom-%u", self->zoom);
  g_autofree char *new = g_strdup_printf ("zoom-%u", percent);

  self->zoom = percent;
  gtk_widget_remove_css_class (GTK_WIDGET (self), old);
  gtk_widget_add_css_class (GTK_WIDGET (self), new);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_ZOOM]);
}

static int
get_view_height (NphStepperSide *self, guint zoom)
{
  return (int) (VIEW_HEIGHT * zoom / 100);
}

/* A large zoom is for a projector, where the table and the sentence need the space. */
static gboolean
has_room_for_code (NphStepperSide *self, guint zoom)
{
  return zoom < 200;
}

static GtkOrientation
orient_notes (NphStepperSide *self, gboolean paired)
{
  return paired ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL;
}

static void
nph_stepper_side_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  NphStepperSide *self = NPH_STEPPER_SIDE (object);

  if (id == PROP_PAIRED)
    g_value_set_boolean (value, self->paired);
  else if (id == PROP_ZOOM)
    g_value_set_uint (value, self->zoom);
  else
    g_value_set_string (value, self->texts[id]);
}

static void
nph_stepper_side_dispose (GObject *object)
{
  for (guint id = PROP_TITLE; id <= PROP_FORMULA; id++)
    g_clear_pointer (&NPH_STEPPER_SIDE (object)->texts[id], g_free);
  gtk_widget_dispose_template (GTK_WIDGET (object), NPH_TYPE_STEPPER_SIDE);
  G_OBJECT_CLASS (nph_stepper_side_parent_class)->dispose (object);
}

static void
nph_stepper_side_class_init (NphStepperSideClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = nph_stepper_side_dispose;
  G_OBJECT_CLASS (klass)->get_property = nph_stepper_side_get_property;
  props[PROP_TITLE] = g_param_spec_string ("title", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_SETUP] = g_param_spec_string ("setup", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_PROBES] = g_param_spec_string ("probes", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_COST] = g_param_spec_string ("cost", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_SENTENCE] = g_param_spec_string ("sentence", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_FORMULA] = g_param_spec_string ("formula", NULL, NULL, NULL, NPH_PARAM_READ);
  props[PROP_PAIRED] = g_param_spec_boolean ("paired", NULL, NULL, FALSE, NPH_PARAM_READ);
  props[PROP_ZOOM] = g_param_spec_uint ("zoom", NULL, NULL, 0, G_MAXUINT, 0, NPH_PARAM_READ);
  g_object_class_install_properties (G_OBJECT_CLASS (klass), N_PROPS, props);
  gtk_widget_class_set_template_from_resource (
      widget_class, "/org/nearperfect/NearPerfect/learn/nph-stepper-side.ui");
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, view);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, sentence);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, formula);
  gtk_widget_class_bind_template_child (widget_class, NphStepperSide, code);
  gtk_widget_class_bind_template_callback (widget_class, get_view_height);
  gtk_widget_class_bind_template_callback (widget_class, has_room_for_code);
  gtk_widget_class_bind_template_callback (widget_class, orient_notes);
}

static void
nph_stepper_side_init (NphStepperSide *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint line = 0; line < MAX_LINES; line++)
    {
      self->lines[line] = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "yalign", 0.0, "wrap", TRUE,
                                        "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
      nph_set_css_class (self->lines[line], "line", TRUE);
      gtk_box_append (GTK_BOX (self->code), GTK_WIDGET (self->lines[line]));
    }
  nph_stepper_side_set_zoom (self, 100);
  nph_keep_left_to_right (self->code);
  nph_keep_left_to_right (self->formula);
}
