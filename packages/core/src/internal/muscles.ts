/** Muscles that work at the same time in a stride. */
export type MuscleGroup =
  | 'dorsiflexor'
  | 'plantarflexor'
  | 'evertor'
  | 'vastus'
  | 'rectus'
  | 'hamstring'
  | 'hip_extensor'
  | 'abductor';

interface Muscle {
  readonly group?: MuscleGroup;
  /**
   * Its names, without accents. The words of one may come in either order or run together, and each
   * may stop anywhere after its dot. `M`, `L`, `A` and `P` stand for the words in `MUSCLE_PLACES`.
   */
  readonly names: string;
  /** Readers rewrite these to the key. Stored models hold the result, so add to `names` instead. */
  readonly spellings?: string;
}

export const MUSCLE_PLACES: Readonly<Record<string, string>> = {
  M: 'm.edialis|mediale|medio|int.ernus|interno|interne|inner.er',
  L: 'l.ateralis|laterale|lt|ext.ernus|externo|externe|ausser.er|outer',
  A: 'a.nterior|anteriore|anterieur|anticus|vorder.er',
  P: 'p.osterior|posteriore|posterieur|hinter.er',
};

const CALF = [
  'ga.strocnemius',
  'gastrocnemio',
  'gastrocs',
  'gastrocnemien',
  'gastroknemius',
  'gastronemius',
  'gem.elo',
  'gemello',
  'jum.eau',
  'gc',
  'wadenmuskel',
];
const VASTUS = ['v.astus', 'vasto', 'vaste'];
const GLUTEUS = ['g.luteus', 'gluteo', 'glutaeus', 'gluteal', 'glutes', 'fessier', 'gesassmuskel'];
const PERONEUS = ['p.eroneus', 'peroneo', 'peronaeus', 'peronier', 'peroneal', 'fib.ularis'];
const each = (stems: readonly string[], ...places: string[]) =>
  stems.flatMap((stem) => places.map((place) => `${stem} ${place}`)).join('|');

/** The muscles of the leg and trunk, and the groups that one electrode may stand for. */
export const MUSCLES: Readonly<Record<string, Muscle>> = {
  tibialis_anterior: {
    group: 'dorsiflexor',
    names:
      'ti.bialis A|tibiale A|jambier A|schienbeinmuskel A|ta|tan|tant|tib.ialis|schienbeinmuskel',
    spellings: 'tibialis anterior|tib ant|胫前肌|胫骨前肌',
  },
  tibialis_posterior: { group: 'evertor', names: 'ti.bialis P|tibiale P|jambier P|tp' },
  extensor_digitorum_longus: {
    group: 'dorsiflexor',
    names: 'edl|ext.ensor dig.itorum l.ongus|ext.ensor dig.itorum',
  },
  extensor_hallucis_longus: { group: 'dorsiflexor', names: 'ehl|ext.ensor hal.lucis l.ongus' },
  flexor_hallucis_longus: { group: 'plantarflexor', names: 'fhl|flex.or hal.lucis l.ongus' },
  flexor_digitorum_longus: { group: 'plantarflexor', names: 'fdl|flex.or dig.itorum l.ongus' },
  soleus: {
    group: 'plantarflexor',
    names: 'so.leus|soleo|soleaire|sl|schollenmuskel',
    spellings: '比目鱼肌',
  },
  gastrocnemius_medialis: {
    group: 'plantarflexor',
    names: `${each(CALF, 'M')}|mg`,
    spellings: 'gastrocnemius medialis|medial gastrocnemius|med gastro',
  },
  gastrocnemius_lateralis: {
    group: 'plantarflexor',
    names: `${each(CALF, 'L')}|lg|gl|g lat.eralis`,
    spellings: 'gastrocnemius lateralis|lateral gastrocnemius|lat gastro',
  },
  gastrocnemius: {
    group: 'plantarflexor',
    names: `${CALF.join('|')}|gemelos`,
    spellings: '腓肠肌',
  },
  triceps_surae: { group: 'plantarflexor', names: 'tri.ceps sur.ae|triceps sural' },
  peroneus_longus: {
    group: 'evertor',
    names: `${each(PERONEUS, 'l.ongus', 'largo', 'lungo')}|peroneo lateral largo`,
  },
  peroneus_brevis: { group: 'evertor', names: each(PERONEUS, 'b.revis', 'corto', 'breve') },
  peroneus: { group: 'evertor', names: 'per.oneus|peroneo|peroneal|peroneals|peronaeus|fibularis' },
  rectus_femoris: {
    group: 'rectus',
    names:
      're.ctus f.emoris|r f.emoris|recto fem.oral|recto A|retto fem.orale|reto fem.oral|droit A|droit femoral|gerader oberschenkelmuskel',
    spellings: 'rectus femoris|rectus fem|股直肌',
  },
  vastus_medialis: {
    group: 'vastus',
    names: `${each(VASTUS, 'M')}|vmo`,
    spellings: 'vastus medialis|vmo',
  },
  vastus_lateralis: {
    group: 'vastus',
    names: `${each(VASTUS, 'L')}|vlo`,
    spellings: 'vastus lateralis|vlo',
  },
  vastus_intermedius: { group: 'vastus', names: each(VASTUS, 'interm.edius', 'intermedio') },
  vastus: { group: 'vastus', names: 'vas.tus|vasti|vasto|vaste' },
  quadriceps: { group: 'vastus', names: 'quad.riceps|quads|cuadriceps|quadrizeps' },
  biceps_femoris: {
    group: 'hamstring',
    names:
      'b.iceps f.emoris|bizeps f.emoris|biceps femoral|bicipite femorale|biceps crural|bflh|bfsh|bifemlh|bifemsh|beinbizeps',
    spellings: 'biceps femoris|biceps fem|股二头肌',
  },
  semitendinosus: {
    group: 'hamstring',
    names:
      'st|sete|semit.endinosus|semitendinoso|semitendineux|semitendinous|semt.en|sten.d|halbsehnenmuskel',
    spellings: 'semitend',
  },
  semimembranosus: {
    group: 'hamstring',
    names: 'sm|seme|semim.embranosus|semimembranoso|plattsehnenmuskel',
  },
  medial_hamstrings: { group: 'hamstring', names: 'ham.strings M|mh|med.ial hs' },
  lateral_hamstrings: { group: 'hamstring', names: 'ham.strings L|lh|lat.eral hs' },
  hamstrings: {
    group: 'hamstring',
    names: 'ham.strings|hams|isc.hiocrural|ischiojambiers|isq.uiotibiales',
  },
  gluteus_maximus: {
    group: 'hip_extensor',
    names: each(GLUTEUS, 'ma.ximus', 'mx', 'mayor', 'maximo', 'gr.ande', 'grosser'),
    spellings: 'gluteus maximus|glut max',
  },
  gluteus_medius: {
    group: 'abductor',
    names: each(GLUTEUS, 'me.dius', 'md', 'medio', 'mediano', 'moyen', 'mittlerer'),
    spellings: 'gluteus medius|glut med',
  },
  gluteus: { names: 'glu.teus|gluteo|glutes' },
  tensor_fasciae_latae: {
    group: 'abductor',
    names: 'tfl|tens.or f.asciae l.atae|tens.or fasc.iae|tensor',
  },
  adductor_longus: { names: 'add.uctor l.ongus|adlo|aductor largo|adduktor l.ongus|al' },
  adductor_magnus: { names: 'ad.ductor m.agnus|aductor mayor|adduktor m.agnus|am' },
  adductors: { names: 'add.uctors|aductor.es|adduktor.en' },
  gracilis: { names: 'gra.cilis|recto interno' },
  sartorius: { names: 'sar.torius|sartorio|schneidermuskel' },
  iliopsoas: { names: 'ilio.psoas|iliacus|psoas' },
  erector_spinae: {
    names:
      'es|er.ector sp.inae|erector.es|erector espinal|erector columna|longissimus|iliocostalis|paraspinal.s|ruckenstrecker',
  },
  multifidus: { names: 'mf|mult.ifidus|multifidi|multifido' },
  rectus_abdominis: {
    names: 'ra|re.ctus ab.dominis|recto abd.ominal|recto abdomen|gerader bauchmuskel',
  },
  external_oblique: { names: 'eo|ext.ernal obl.ique|obl.iquus ext.ernus|oblicuo ext.erno' },
  internal_oblique: { names: 'io|int.ernal obl.ique|obl.iquus int.ernus|oblicuo int.erno' },
  latissimus_dorsi: { names: 'ld|lat.issimus d.orsi|latissimus|dorsal ancho' },
  trapezius: { names: 'trap.ezius|trapecio' },
};

/** Each of these is in use for more than one muscle: `GM` for a gluteus and a gastrocnemius. */
export const AMBIGUOUS_MUSCLES = 'gm|bic.eps|rec.tus|recto|sem.i';
