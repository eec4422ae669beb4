"""Whatever goes wrong, in Russian: as a page, or as a message for the form to show."""

from pathlib import Path

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue
from pydantic import ValidationError
from werkzeug.exceptions import HTTPException

from raschet.building.rendering import PangoMissing
from raschet.dossier.errors import DossierError
from raschet.system.messages import reason
from raschet.system.storage import FileInUse
from raschet.web.refusals import Refusal
from raschet.web.russian import Phrasebook

blueprint = Blueprint("failures", __name__)

_BAD_REQUEST = "Запрос не понят. Обновите страницу."
_BY_STATUS = {
    403: "Страница отвечает только по адресу, который напечатала команда raschet serve.",
    404: "Такого расчета в папке нет. Возможно, файл переименован или удален.",
    413: "Файл слишком велик.",
    500: "В программе произошел сбой; подробности – в окне, где она запущена. Введенные данные остались в форме.",
}


@blueprint.app_errorhandler(Refusal)
def _refused(error: Refusal) -> ResponseReturnValue:
    return _answer([str(error)], error.status)


@blueprint.app_errorhandler(DossierError)
def _unreadable(error: DossierError) -> ResponseReturnValue:
    """With the command line's own words too, for whoever mends the file."""
    messages = [
        (f"Строка {problem.line}. " if problem.line else "") + Phrasebook().sentence(problem.message)
        for problem in error.problems
    ]
    return _answer(messages or [_BAD_REQUEST], 422, [problem.message for problem in error.problems])


@blueprint.app_errorhandler(PangoMissing)
def _cannot_print(error: PangoMissing) -> ResponseReturnValue:
    return _answer(["Для PDF нужна библиотека Pango; ее установка описана в README."], 500)


@blueprint.app_errorhandler(FileInUse)
def _in_use(error: FileInUse) -> ResponseReturnValue:
    name = Path(error.filename).name
    return _answer([f"Файл {name} открыт в другой программе или защищен от записи. Закройте его и повторите."], 409)


@blueprint.app_errorhandler(OSError)
def _failed(error: OSError) -> ResponseReturnValue:
    return _answer([f"Не удалось прочитать или записать файл: {reason(error).russian()}."], 500)


@blueprint.app_errorhandler(ValidationError)
def _malformed(error: ValidationError) -> ResponseReturnValue:
    return _answer([_BAD_REQUEST], 400)


@blueprint.app_errorhandler(HTTPException)
def _rejected(error: HTTPException) -> ResponseReturnValue:
    return _answer([_BY_STATUS.get(error.code or 400, _BAD_REQUEST)], error.code or 400)


def _answer(messages: list[str], status: int, details: list[str] | None = None) -> ResponseReturnValue:
    if request.blueprint == "editor":
        return {"message": " ".join(messages)}, status
    return render_template("failure.html", messages=messages, details=details or []), status
