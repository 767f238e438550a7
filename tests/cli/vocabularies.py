"""Model-written pools of words, from which `commands.py` draws grammars in eight languages."""


class Vocabulary:
    """Each pool is given as one text, with commas between its phrases."""

    # The values of the pool `numbers`. Grammars have the first five, and lack the rest.
    KNOWN = 20, 25, 30, 40, 50
    UNKNOWN = 13, 14, 15, 21, 200

    def __init__(self, code, is_verb_last=False, **pools):
        self.code = code
        self.is_verb_last = is_verb_last
        for name, text in pools.items():
            setattr(self, name, [phrase.strip() for phrase in text.split(",")])
        self.opposites = [pair.split("/") for pair in self.opposites]
        self.numbers = dict(zip(self.KNOWN + self.UNKNOWN, self.numbers))
        self.letters = sorted(set("".join(pools.values())) - set(" ,/"))


# `level` is a verb, a preposition and a unit. `strangers` are like no other word of their language
# here. `questions` and `statements` go before a command, and `exceptions` after it.
VOCABULARIES = [
    Vocabulary(
        "en",
        opposites="open/close, lock/unlock, start/stop, turn on/turn off, activate/deactivate",
        articles="the, my", things="window, heater, garage, printer, curtain",
        places="in the kitchen, in the cellar, upstairs", level="adjust, to, percent",
        numbers="twenty, twenty five, thirty, forty, fifty, thirteen, fourteen, fifteen,"
                "twenty one, two hundred",
        negations="don't, never, do not, not", exceptions="except, but not, but, without",
        questions="did you, who did, why, should i", statements="i, we, she, they",
        openers="so, well", skips="please, kindly", note="remember",
        strangers="zebra, jigsaw, bulb, mahogany"),
    Vocabulary(
        "de", opposites="öffne/schließe, starte/stoppe, aktiviere/deaktiviere, sperre/entsperre",
        articles="die, meine", things="heizung, garage, lampe, pumpe, markise",
        places="im keller, im garten, oben", level="stelle, auf, prozent",
        numbers="zwanzig, fünfundzwanzig, dreißig, vierzig, fünfzig, dreizehn, vierzehn, fünfzehn,"
                "einundzwanzig, zweihundert",
        negations="nicht, nie, niemals, keine", exceptions="außer, aber nicht, ohne",
        questions="hast du, wer, warum, soll ich", statements="ich, wir, er",
        openers="also, okay", skips="bitte, danke", note="notiere",
        strangers="zebra, quark, obst, joghurt"),
    Vocabulary(
        "fr", opposites="ouvre/ferme, allume/éteins, active/désactive, verrouille/déverrouille",
        articles="la, ma", things="fenêtre, lampe, pompe, barrière, chaudière",
        places="dans le salon, dans le jardin, dehors", level="règle, sur, degrés",
        numbers="vingt, vingt cinq, trente, quarante, cinquante, treize, quatorze, quinze,"
                "vingt et un, deux cents",
        negations="pas, jamais, ne, non", exceptions="sauf, mais pas, sans",
        questions="qui, pourquoi, quand, comment", statements="je, nous, quelqu'un",
        openers="alors, bon", skips="merci, voilà", note="mémorise",
        strangers="zèbre, yaourt, hibou, kiwi"),
    Vocabulary(
        "nl", opposites="open/sluit, start/stop, vergrendel/ontgrendel, activeer/deactiveer",
        articles="de, mijn", things="verwarming, garage, printer, ventilator, poort",
        places="in de keuken, in de kelder, boven", level="regel, naar, procent",
        numbers="twintig, vijfentwintig, dertig, veertig, vijftig, dertien, veertien, vijftien,"
                "eenentwintig, tweehonderd",
        negations="niet, nooit, geen, nee", exceptions="behalve, maar niet, zonder",
        questions="heb je, wie, waarom, wanneer", statements="ik, wij, hij",
        openers="nou, oké", skips="alsjeblieft, bedankt", note="noteer",
        strangers="zebra, yoghurt, ijsbaan, muzikaal"),
    Vocabulary(
        "es", opposites="abre/cierra, enciende/apaga, activa/desactiva, bloquea/desbloquea",
        articles="la, mi", things="ventana, puerta, bomba, persiana, estufa",
        places="en el patio, en la cocina, arriba", level="ajusta, a, grados",
        numbers="veinte, veinticinco, treinta, cuarenta, cincuenta, trece, catorce, quince,"
                "veintiuno, doscientos",
        negations="no, nunca, jamás, tampoco", exceptions="excepto, pero no, salvo, sin",
        questions="quién, cuándo, cómo, por qué", statements="yo, ella, alguien",
        openers="bueno, oye", skips="gracias, vale", note="recuerda",
        strangers="yogur, kiwi, búho, zumo"),
    Vocabulary(
        "it", opposites="apri/chiudi, accendi/spegni, attiva/disattiva, blocca/sblocca",
        articles="la, mia", things="finestra, lampada, pompa, caldaia, stufa",
        places="in cucina, in giardino, fuori", level="regola, a, gradi",
        numbers="venti, venticinque, trenta, quaranta, cinquanta, tredici, quattordici, quindici,"
                "ventuno, duecento",
        negations="non, mai, no, nessuna", exceptions="tranne, ma non, eccetto, senza",
        questions="chi, quando, perché, hai", statements="io, lui, qualcuno",
        openers="allora, okay", skips="grazie, prego", note="ricorda",
        strangers="zebra, yogurt, kiwi, bruco"),
    Vocabulary(
        "ru", opposites="открой/закрой, включи/выключи, подними/опусти, запусти/останови",
        articles="мою, эту", things="лампу, штору, колонку, духовку, вытяжку",
        places="на кухне, в подвале, наверху", level="поставь, на, процентов",
        numbers="двадцать, двадцать пять, тридцать, сорок, пятьдесят, тринадцать, четырнадцать,"
                "пятнадцать, двадцать один, двести",
        negations="не, никогда, нельзя, нет", exceptions="кроме, но не, без",
        questions="кто, почему, когда, зачем", statements="я, мы, она",
        openers="ну, так", skips="пожалуйста, спасибо", note="запомни",
        strangers="зебра, щавель, жираф, фикус"),
    Vocabulary(
        "tr", is_verb_last=True, opposites="aç/kapat, başlat/durdur, yak/söndür, yükselt/düşür",
        articles="bu, şu", things="lambayı, pencereyi, perdeyi, fırını, klimayı",
        places="mutfakta, bodrumda, salonda", level="ayarla, tam, derece",
        numbers="yirmi, yirmi beş, otuz, kırk, elli, on üç, on dört, on beş, yirmi bir, iki yüz",
        negations="asla, sakın, hayır, hiç", exceptions="hariç, dışında, değil",
        questions="kim, neden, nasıl, niye", statements="ben, biz, birisi",
        openers="peki, tamam", skips="lütfen, hadi", note="hatırlat",
        strangers="zebra, jilet, gözlük, havuç"),
]
