"""How a problem is declared and how an answer to it is judged. It holds no problem."""
