"""Which row of a class list is its header, and what each column holds."""

import re
import unicodedata
from collections.abc import Sequence

# Headers as `plain` gives them. Within a role, the earlier is preferred. Moodle translates its own.
_HEADERS = {
    "login": "sisloginid username loginid login loginname netid userid user anmeldename "
    "benutzername nomdutilisateur nombredeusuario nomeutente gebruikersnaam nomedeusuario",
    "id": "id",
    "number": "studentid sisuserid orgdefinedid idnumber studentnumber studentno rollnumber rollno "
    "registrationnumber matriculationnumber matrikelnummer idnummer numerodidentification "
    "numerodeid codiceidentificativo",
    "email": "email emailaddress mail studentemail emailid emailadresse adressedecourriel courriel "
    "direcciondecorreo correoelectronico correo indirizzoemail emailadres enderecodeemail",
    "first_name": "firstname givenname givennames forename forenames first vorname prenom nombre "
    "nome voornaam",
    "last_name": "lastname surname familyname last nachname nomdefamille nom apellidos apellido "
    "cognome achternaam sobrenome",
    "name": "fullname name studentname student vollstandigername nomcomplet nombrecompleto "
    "nomecompleto volledigenaam",
}
HEADERS = {role: headers.split() for role, headers in _HEADERS.items()}
EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+")


def plain(text: str) -> str:
    """Text without case, accents, spaces or punctuation.

    >>> plain(" E-Mail address "), plain("Prénom")
    ('emailaddress', 'prenom')
    """
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if c.isalnum())


def roles(header: Sequence[str]) -> dict[str, int]:
    """The column that serves each role that this header has."""
    names = [plain(cell) for cell in header]
    found = {}
    for role, known in HEADERS.items():
        if name := next((name for name in known if name in names), None):
            found[role] = names.index(name)
    canvas = "sisloginid" in names or {"student", "section"} <= set(names)
    if canvas and "id" in found:  # in Canvas's gradebook, ID is Canvas's own number
        found["lms_id"] = found.pop("id")
    return found


def find_header(rows: Sequence[Sequence[str]], id_column: str | None = None) -> int | None:
    """The first of the rows near the top that name the most known columns."""
    scores = [
        len(roles(row)) + 10 * bool(id_column and plain(id_column) in map(plain, row))
        for row in rows[:50]
    ]
    return scores.index(max(scores)) if any(scores) else None
