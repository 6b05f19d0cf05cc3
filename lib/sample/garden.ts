import type { Field } from "@/lib/model/answers";
import { shopFields } from "@/lib/model/shop-fields";

// The sample: a garden shop. A line of an outline is "Name | German name", two spaces in for each level.

export const shopOutline = `
Plants | Pflanzen
  Fruit trees | Obstbäume
    Apples | Äpfel
    Pears | Birnen
    Stone fruit | Steinobst
      Cherries | Kirschen
      Plums | Pflaumen
      Apricots | Aprikosen
    Citrus | Zitruspflanzen
  Climbers | Kletterpflanzen
    Clematis | Waldreben
    Climbing roses | Kletterrosen
    Grapevines | Weinreben
  Herbs | Kräuter
  Houseplants | Zimmerpflanzen
    Ferns
    Succulents
Seeds & bulbs | Samen & Zwiebeln
  Vegetable seeds | Gemüsesamen
    Tomatoes | Tomaten
    Beans & peas
    Salad leaves
  Wildflower mixes
  Spring bulbs | Frühlingszwiebeln
Tools | Werkzeug
  Pruning | Schnitt
    Secateurs | Gartenscheren
    Saws & loppers
  Digging
  Watering | Bewässerung
Pots & supports | Töpfe & Rankhilfen
  Terracotta pots
  Raised beds | Hochbeete
  Trellises & wires | Spaliere & Drähte
Soil & feed | Erde & Dünger
  Compost
  Fertilisers
Wildlife
  Nest boxes
  Insect hotels
Clearance`;

export const seasonsOutline = `
Spring
Summer
Autumn
Winter`;

export const gardenFields: Field[] = [
  ...shopFields,
  {
    key: "light",
    label: "Light",
    type: "choice",
    choices: ["Full sun", "Partial shade", "Shade"],
    inherited: true,
  },
  { key: "featured", label: "On the front page", type: "boolean" },
];

interface Extras {
  description?: string;
  code?: string;
  visible?: boolean;
  synonyms?: { en: string[]; de?: string[] };
  /** By slot. */
  fields?: Record<string, string | boolean>;
}

export const extras: Record<string, Extras> = {
  Plants: {
    code: "PLANTS",
    description: "Everything with roots, grown outdoors and sent in peat-free compost.",
  },
  "Fruit trees": {
    code: "FRUIT",
    description: "Bush, cordon and espalier forms, on rootstocks that suit a small garden.",
    synonyms: { en: ["Orchard", "Top fruit"], de: ["Obstgehölze"] },
    fields: {
      light: "Full sun",
      featured: true,
      "seo_title:en": "Fruit trees for small gardens",
      "seo_title:de": "Obstbäume für kleine Gärten",
      "seo_description:en": "Apples, pears and stone fruit, trained as bush, cordon or espalier.",
      "seo_description:de": "Äpfel, Birnen und Steinobst als Busch, Schnurbaum oder Spalier.",
      "long_text:en":
        "## Which form?\n\n- A **bush** needs the least pruning.\n- A **cordon** fits where nothing else will.\n- An **espalier** turns a bare wall into a harvest.",
      "long_text:de":
        "## Welche Form?\n\n- Ein **Busch** braucht am wenigsten Schnitt.\n- Ein **Schnurbaum** passt in jede Lücke.\n- Ein **Spalier** macht aus einer kahlen Wand eine Ernte.",
    },
  },
  Apples: {
    code: "FRUIT-APPLE",
    description: "Eaters and cookers. Most crop better with a second variety nearby.",
    fields: {
      "seo_title:en": "Apple trees, from eaters to cookers",
      "long_text:en": "Plant bare-root trees between **November and March**, while the ground is not frozen.",
    },
  },
  Pears: { code: "FRUIT-PEAR", description: "The easiest fruit to train flat against a warm wall." },
  Citrus: { description: "For pots: outside in summer, somewhere bright and frost-free in winter." },
  Climbers: { description: "For walls, arches and fences.", fields: { light: "Partial shade" } },
  Herbs: {
    description: "For the kitchen door or the windowsill.",
    fields: { light: "Full sun", featured: true },
  },
  Secateurs: { synonyms: { en: ["Pruning shears", "Pruners"], de: ["Rosenscheren"] } },
  Fertilisers: { synonyms: { en: ["Fertilizers", "Plant food"] } },
  Ferns: { fields: { light: "Shade" } },
  "Seeds & bulbs": {
    code: "SEEDS",
    description: "Packed for this season, with sowing dates on every packet.",
  },
  Tools: { code: "TOOLS", description: "Hand tools that can be sharpened, mended and handed down." },
  "Pots & supports": { code: "POTS", description: "Something to grow in, and something to lean on." },
  "Soil & feed": { code: "SOIL" },
  Clearance: { visible: false, description: "Hidden from public readers until the autumn sale." },
};

/** Key, title, type, categories (the main one first) and seasons. */
export const stock: [string, string, string, string[], string[]][] = [
  [
    "P-1001",
    "Apple ‘Discovery’, two-tier espalier",
    "Plant",
    ["Apples", "Fruit trees"],
    ["Autumn", "Winter"],
  ],
  ["P-1002", "Apple ‘Egremont Russet’, cordon", "Plant", ["Apples"], ["Autumn", "Winter"]],
  ["P-1003", "Pear ‘Doyenné du Comice’", "Plant", ["Pears"], ["Autumn"]],
  ["P-1004", "Morello cherry, fan-trained", "Plant", ["Cherries"], ["Winter"]],
  ["P-1005", "Plum ‘Victoria’", "Plant", ["Plums"], ["Autumn"]],
  ["P-1006", "Meyer lemon in a pot", "Plant", ["Citrus", "Houseplants"], ["Summer"]],
  ["P-1007", "Clematis montana", "Plant", ["Clematis"], ["Spring"]],
  ["P-1008", "Rose ‘New Dawn’", "Plant", ["Climbing roses"], ["Summer"]],
  ["P-1009", "Lemon thyme", "Plant", ["Herbs"], ["Spring", "Summer"]],
  ["P-1010", "Maidenhair fern", "Plant", ["Ferns"], []],
  ["S-2001", "Tomato ‘Gardener’s Delight’", "Seed", ["Tomatoes"], ["Spring"]],
  ["S-2002", "Runner bean ‘Painted Lady’", "Seed", ["Beans & peas", "Climbers"], ["Spring", "Summer"]],
  ["S-2003", "Meadow mix for bees", "Seed", ["Wildflower mixes", "Wildlife"], ["Spring", "Autumn"]],
  ["S-2004", "Snowdrops, 25 bulbs", "Seed", ["Spring bulbs"], ["Autumn"]],
  ["T-3001", "Bypass secateurs", "Equipment", ["Secateurs"], ["Summer", "Winter"]],
  ["T-3002", "Folding pruning saw", "Equipment", ["Saws & loppers"], ["Winter"]],
  ["T-3003", "Galvanised watering can, 9 litres", "Equipment", ["Watering"], ["Summer"]],
  ["T-3004", "Wall wire kit", "Equipment", ["Trellises & wires", "Fruit trees", "Climbers"], []],
  ["T-3005", "Frost-proof pot, 30 cm", "Equipment", ["Terracotta pots", "Clearance"], []],
  ["T-3006", "Nest box for robins", "Equipment", ["Nest boxes"], ["Winter"]],
  ["G-4001", "Training fruit against a wall", "Guide", ["Fruit trees", "Pruning"], ["Summer"]],
  ["G-4002", "Gift card", "Voucher", [], []],
];
