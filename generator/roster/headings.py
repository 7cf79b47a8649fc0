"""The headings that a class list's columns are known by."""

import re

_NUMBERED = [
    f"{what} {number}"
    for what in (
        *("student", "student id", "stud", "id", "university", "matriculation", "matric", "registration"),
        *("reg", "roll", "candidate", "index", "admission", "enrolment", "enrollment", "identification"),
    )
    for number in ("id", "number", "no", "num", "nr", "code")
]
# Each field's headings, best first. Case, accents, spaces and punctuation do not count.
SPELLINGS = {
    name: headings.split("|")
    for name, headings in {
        "id": "SIS User ID|OrgDefinedId|" + "|".join(_NUMBERED) + "|SID|Matrikelnummer|Matrikelnr|ID-Nummer"
        "|Matrícula|Matricola|Matricule|Número de ID|Número de identificación|Numéro d'identification"
        "|Numéro étudiant|Studentnummer|መታወቂያ|መታወቂያ ቁጥር|学号|الرقم الجامعي",
        "any_id": "ID|User ID",
        "full": "Full name|Student name|Student's name|Student full name|Name of student"
        "|Name of the student|Student names|Candidate name|Name|Names|Student|Students|Display name"
        "|Sortable name|Name and surname|Surname and name|Last name, First name|Last, First"
        "|First name / Last name|First name / Surname|Candidate|Learner|Participant|Nombre completo"
        "|Apellidos y nombre|Nombre|Nombres|Nom complet|Nom et prénom|Nom|Nome completo|Nome|Naam"
        "|ሙሉ ስም|ስም|姓名|الاسم",
        "given": "First name|First names|Given name|Given names|Forename|Forenames|Student first name|First"
        "|Given|FName|Vorname|Prénom|Voornaam|Förnamn|Fornavn|Imię",
        # These serve only where no column holds the given names.
        "for_given": "Other names|Other name|Christian names|Christian name|Preferred name|Preferred first name"
        "|Prénoms|Vornamen|Voornamen|Initials|Initial|Inits|Voorletters",
        "middle": "Middle name|Middle names|Father's name|Father name|Tussenvoegsel|የአባት ስም",
        "family": "Last name|Surname|Family name|Student last name|Last|Family|LName|Grandfather's name"
        "|Grandfather name|Nachname|Familienname|Nom de famille|Apellidos|Apellido|Apellido(s)|Sobrenome"
        "|Apelido|Cognome|Achternaam|Efternamn|Etternavn|Nazwisko|የአያት ስም",
        "email": "Email address|Email|Student email|Email ID|Mail|E-Mail-Adresse|Adresse de courriel"
        "|Adresse e-mail|Courriel|Dirección de correo|Dirección de correo electrónico|Correo electrónico"
        "|Correo|Endereço de email|Indirizzo email|E-mailadres",
        "username": "Username|SIS Login ID|Login ID|Login|NetID|Anmeldename|Benutzername|Nombre de usuario",
        "section": "Section|Sections|Group|Groups|Class|Gruppe|Gruppen|Groupe|Groupes|Grupo|Grupos",
        "role": "Role|Roles|Course role",
    }.items()
}

# No list of headings is complete, so a column that holds IDs needs only a word like these in its heading.
PERHAPS_ID = re.compile(
    r"#|№|(?<![a-z])(n[or°º]|id)(?![a-z])|n[uúü]m|reg|matr|roll|index|adm|enrol|code|stud|cand|ident",
    re.IGNORECASE,
)
# Other long numbers that lists hold. These are matched against folded headings.
NO_ID = re.compile(
    r"phone|^tel|mobil|cell|contact|whatsapp|fax|date|birth|dob|time|year|zip|post|passport|national|social|ssn"
    r"|account|receipt|fee|download"
)
