"""The local page, used as its script uses it."""

import json
import re

from lxml import html

from raschet.web.server import make_app

ADDRESS = "http://127.0.0.1:8765"


class Site:
    def __init__(self, folder):
        self.folder = folder
        app = make_app(folder, 8765)
        app.testing = True  # a crash fails the test
        self.client = app.test_client()

    def get(self, path, **more):
        return self.client.get(path, base_url=ADDRESS, **more)

    def post(self, path, **more):
        return self.client.post(path, **{"base_url": ADDRESS, "headers": {"Origin": ADDRESS}} | more)

    def open(self, name="valve.yaml"):
        return Form(self, f"/dossiers/{name}")

    def states(self):
        rows = html.fromstring(self.get("/").text).xpath("//tbody/tr")
        return {row.xpath(".//small")[0].text: row.xpath(".//@data-state")[0] for row in rows}


class Form:
    def __init__(self, site, url):
        self.site, self.url = site, url
        self.page = html.fromstring(site.get(url).text)
        self.draft = json.loads(self.page.get_element_by_id("draft").text)

    @property
    def data(self):
        return self.draft["data"]

    def type(self, path, text):
        *parents, name = path.split(".")
        owner = self.data
        for parent in parents:
            owner = owner[int(parent)] if isinstance(owner, list) else owner.setdefault(parent, {})
        owner[name] = text
        return self

    def ask(self, action, **more):
        return self.site.post(f"{self.url}/{action}", json=self.draft | more)

    def edit(self, do, path, **more):
        answer = self.ask("form", edit={"do": do, "path": path, **more})
        if answer.status_code == 200:
            self.draft["data"], self.page = answer.json["data"], html.fromstring(answer.json["form"])
        return answer

    def save(self):
        answer = self.ask("save")
        assert answer.status_code == 200, answer.json
        self.draft["version"] = answer.json["version"]
        return answer.json

    def remarks(self):
        return {remark["path"]: remark["text"] for remark in self.ask("results").json["remarks"]}


def english_in(text):
    """Latin words in what should be Russian. Names of formats, symbols and quoted input are no words."""
    bare = re.sub(r"«[^»]*»|\S*[_/\[]\S*", "", text)
    return set(re.findall(r"\b[a-z]{3,}\b", bare)) - {"max", "min", "raschet"}
