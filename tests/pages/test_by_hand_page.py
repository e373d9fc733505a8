"""The marking page in Chromium, and who can reach it."""

import http.client
import json
from urllib.parse import urlsplit

from tests.course.support import mark_by_hand
from tests.pages.by_hand_support import WHY, comment_of, marks, served


def test_marking_a_class_from_the_keyboard(essays, browser):
    def press(*keys):
        for key in keys:
            page.keyboard.press(key)
        page.wait_for_selector("#page[aria-busy=false]")

    def go_to(text):
        for _ in range(3):
            if text not in page.inner_text("#answer"):
                press("ArrowRight")
        assert text in page.inner_text("#answer")

    with served(essays.root) as link, browser.new_context() as context:
        page, requests, errors = context.new_page(), [], []
        page.set_default_timeout(120_000)
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(link)
        press()
        assert not any(name in page.content() for name in ("Sample", "Образец", "a_b"))
        press("0", "n", "1", "Shift+Digit2", "n", "1", "Shift+Digit2")  # typed ahead of the page
        assert marks(essays) == {"a_b": 0, "007": 0, "s1": 2.5, "s2": 2.5, "s3": 2.5}

        go_to("<script>document.title = 'ran'</script>")
        assert page.locator("#answer math").count() == 1 and "{{ 7 * 7 }}" in page.content()
        assert page.locator("#answer :is(a, img, script)").count() == 0
        press("c")
        page.keyboard.type('1 "n" <i>word')
        press("Enter", "2")
        assert marks(essays)["s3"] == 3 and comment_of(essays, "s3") == '1 "n" <i>word'

        go_to("2 identical answers")
        page.click("#comments .item")
        page.once("dialog", lambda dialog: dialog.accept("Say more."))
        page.click("text=Reword")
        page.click("#editor summary")
        page.fill("[aria-label='Points for item 1']", "1.5")
        press("Enter")
        assert [comment_of(essays, s) for s in ("s1", "s2", "s3")] == ["Say more."] * 3
        assert marks(essays) == {"a_b": 0, "007": 0, "s1": 2, "s2": 2, "s3": 2.5}
        page.reload()
        press()
        page.click("#names")
        assert "Sample Två (s2)" in page.inner_text("#students")

        go_to("Mixing")
        mark_by_hand(essays, "s3", WHY, 0.25)
        press("1", "2")
        assert "Not saved." in page.inner_text("#refusal") and marks(essays)["s3"] == 0.25
        assert page.inner_text("#score") == "0.25 / 3"
        assert page.title() == "Marking hw" and errors == []
        assert all(url.startswith((link, "data:")) for url in requests)


def test_it_answers_only_its_own_link_host_and_origin(essays):
    with served(essays.root) as link:
        own = urlsplit(link)

        def status(path=own.path, body=None, **headers):
            connection = http.client.HTTPConnection(own.netloc, timeout=120)
            connection.request("GET" if body is None else "POST", path, body, headers)
            reply = connection.getresponse()
            assert reply.status == 200 or b"Eddies" not in reply.read()
            connection.close()
            return reply.status

        origin = f"http://{own.netloc}"
        assert own.hostname == "127.0.0.1" and len(own.path) > 40
        assert status() == status(body="{}", Origin=origin) == 200
        assert status("/") == status("/keys.js") == status(own.path[:-2] + "/") == 403
        assert status("/", "{}", Origin=origin) == status(body="{}") == 403
        assert status(body="{}", Origin="http://127.0.0.1:1") == 403
        assert status(Host=f"example.org:{own.port}") == 403
        assert status(own.path + "../gradebook.db") == 404
        for body in ("[", "[]", json.dumps({"row": 1}), json.dumps({"other": ""})):
            assert status(body=body, Origin=origin) == 400
