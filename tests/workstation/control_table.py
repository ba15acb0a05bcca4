"""Every button in the templates, and where `test_control_walk.py` finds it to double-click it.

A line at the margin is a place: who looks | the address | a function of `control_world.py` that leads on from there.
The names in braces are the things of `access_world.py` and `control_world.py`.

A row under it is: the template | the button's first text there | what to click first | a selector, if the text does
not find it. A tool is opened for a row of its template, and a closed `details` for a button in it.
"""

import re
from pathlib import Path
from typing import NamedTuple

TEMPLATES = Path(__file__).parents[2] / "templates"
SCRIPTS = TEMPLATES.parent / "static" / "js"


class Row(NamedTuple):
    template: str
    name: str
    first: str = ""
    selector: str = ""


class Place(NamedTuple):
    rows: list[Row]
    caller: str
    address: str
    lead_on: str = ""

    def __str__(self):
        return f"{self.caller} {self.address} {self.lead_on}".strip()


def _cells(line):
    return [cell.strip() for cell in line.split(" | ")]


def places(table):
    found = []
    for line in filter(None, table.splitlines()):
        if line.startswith(" "):
            found[-1].rows.append(Row(*_cells(line)))
        else:
            found.append(Place([], *_cells(line)))
    return found


def listed(table):
    return {(template, name) for template, *names in map(_cells, table.strip().splitlines()) for name in names}


def buttons():
    """For each (template, first text): all the texts that the button may show, and whether it is pressed fast."""
    found = {}
    for path in TEMPLATES.rglob("*.html"):
        for button in re.findall(r"<button\b.*?</button>|<input[^>]*type=.?submit[^>]*>", path.read_text(), re.DOTALL):
            shown = re.sub(r'data-confirm="[^"]*"', "", button)
            texts = [text for _, text in re.findall(r"""_\((["'])(.+?)\1[,)]""", shown)]
            texts = texts or [re.sub(r"<[^>]*>", "", shown).replace(" | ", "|").strip() or "(empty)"]
            template = path.relative_to(TEMPLATES).as_posix().removesuffix(".html")
            found[template, texts[0]] = (texts, "data-repeats" in button)
    return found


PLACES = places("""
guest | /
  home/start | Watch a three-minute opening
  home/start | Practise
  home/start | Practise equities
  home/start | Join
  home/era | {{ term('era', name) }} |  | [name=era][value=today]
  parts | Dark or light
guest | /join/{room_code}/
  home/join | Take a seat
guest | /join/{personal_code}/
  home/card | Sign in
guest | /demo/
  presenting/demo | Start the show
guest | /trainer/sign-in/
  accounts/sign_in | Sign in
guest | /trainer/welcome/{invitation_token}/
  accounts/welcome | Make the account
guest | /lessons/
  learning/course | Go on with lesson {number}
  learning/course | {{ lesson.title(_) }} |  | h3 button
guest | /lessons/{lesson}/
  learning/start_lesson | Start the lesson
guest | /drills/auction/1/
  drills/drill | Check my answer
  drills/drill | I don't know
learner | /lessons/ | begin_first_order
  learning/coach | Check my answer
  learning/coach | Restart the lesson
  learning/coach | {{ label }} |  | #hint
  learning/coach | {{ label }} |  | #retry
learner | /lessons/ | finish_a_task
  learning/coach | {{ label }} |  | #next
learner | /lessons/ | reach_a_task_with_a_clock
  learning/coach | Next state |  | #coach [data-skip]
learner | / | sign_out
  accounts/leaving | Sign out |  | main button

adopter | /
  home/offer | It is mine: bring it along
  home/offer | It is someone else's
newcomer | /
  home/own | Take a seat
  page | Sign out
newcomer | /exams/
  exams/my_exams | Start the exam as {name}
candidate | /exams/attempts/{sitting}/
  exams/review | Hand in
broker | /api/
  api/reference | Make a token for {room}
broker | /replays/
  replay/replays | Delete
broker | /replays/{run}/
  replay/replay | Pause
  replay/replay | Fork at this moment

chief | /rooms/{open}/
  trading/workstation | Cancel all the member’s | #member-label
broker | /rooms/{open}/
  trading/panels | Keep in my list
  trading/workstation | Send buy order |  | #ticket .send
  trading/workstation | Cancel all
  trading/rows | {{ term('action', action) }} |  | #orders [data-do=cancel]
  trading/rows | {{ term('action', action) }} |  | #orders [data-do=inactivate]
  trading/workstation | Send the amendment | #orders [data-do=amend]
  trading/rows | {{ term('action', action) }} | #inactive-label | #inactive [data-do=activate]
  trading/rows | {{ term('action', action) }} |  | #inactive [data-do=cancel]
  trading/workstation | Send them all
  trading/workstation | Add the orders | [data-opens=paste]
  trading/tools/applications | Apply to cancel
  trading/tools/connection | Leave them in the market
  trading/tools/flexible | Create the contract
  trading/tools/margin | Pay in
  trading/tools/margin | Withdraw
  trading/tools/reports | Report my side
  trading/tools/reports | Send the report
  trading/tools/transfers | Take it up
  trading/tools/transfers | Turn it down
  trading/tools/transfers | Call it off
deniz | /rooms/{open}/
  trading/tools/transfers | Move it
  trading/tools/transfers | Give it up
  trading/tools/quoting | Quote
  trading/tools/quoting | Pull the quote
  trading/workspace | Add a slot beside it | [data-panel=market] .arrange
  trading/workspace | Add a slot below it | [data-panel=market] .arrange
  trading/workspace | Remove the slot | [data-panel=market] .arrange
broker | /rooms/{with_bots}/ | choose_an_option
  trading/panels | Ask the bots for a quote

owner | /rooms/{open}/desk/
  trading/screen | Pause
  trading/screen | Next state
  trainer/desk | Reveal the depth |  | #reveal
  trainer/desk | Send the message
  trainer/desk | Save as a scenario
  trainer/rows | Remove
  trainer/rows | Let back in
  trading/panels | Cancel the order of {name} | #by-order
  trading/screen | Go | [data-opens=go-to]
  trading/screen | The next morning | [data-opens=go-to]
  trading/screen | Start again | [data-opens=again] | #again .primary
  trading/tools/accounts | Open or change it
  trading/tools/accounts | Let new accounts trade at once
  trading/tools/auction | Call it in {contract}
  trading/tools/auction | Call it in the whole market
  trading/tools/recovery | Start the drill
  trading/tools/accounts | Assign it
  trading/tools/accounts | Take it away
  trading/tools/debrief | Hide the leaderboard
  trading/tools/decisions | Cancel those that qualify
  trading/tools/decisions | Cancel all regardless
  trading/tools/decisions | Turn it down
  trading/tools/halts | Halt {contract}
  trading/tools/halts | Halt the whole market
  trading/tools/halts | Resume
  trading/tools/hours | Move
  trading/tools/limits | Set the limits
  trading/tools/limits | Release the kill switch
  trading/tools/makers | Appoint it
  trading/tools/makers | End its appointment
  trading/tools/makers | Set
  trading/tools/members | Lift the suspension
  trading/tools/parameters | Set
  trading/tools/parameters | Let it trade
  trading/tools/parameters | Set the limits
  trading/tools/prices | {{ button }} |  | [data-form=widen] button
  trading/tools/prices | {{ button }} |  | [data-form=correct] button
  trading/tools/prices | {{ button }} |  | [data-form=spot] button
  trading/tools/prices | Announce it
owner | /rooms/{open}/desk/ | lose_the_site
  trading/tools/recovery | Open the recovery site
owner | /rooms/{books}/desk/
  trading/tools/agreements | End it
  trading/tools/agreements | Record it
  trading/tools/breaker | Set it for {contract}
  trading/tools/breaker | Set it for the whole market
  trading/tools/breaker | Allow
  trading/tools/breaker | Allow on an up-tick
  trading/tools/breaker | Forbid
  trading/tools/index | Move the index
  trading/tools/holdings | Bring in
  trading/tools/holdings | Take out
  trading/tools/primary | Announce it
  trading/tools/primary | Open the session
owner | /rooms/{early}/desk/ | choose_learn
  trading/panels | Skip to the next state
owner | /rooms/{demo}/projector/
  presenting/projector | Pause
  presenting/projector | Skip ahead
  presenting/projector | Start again
owner | /rooms/{room}/gateways/
  gateways/gateways | Publish this room
  gateways/gateways | Issue a credential
  gateways/gateways | Revoke
owner | /rooms/{room}/gateways/ | publish
  gateways/gateways | Stop publishing

owner | /api/
  api/reference | Make a trainer's token
owner | /trainer/
  trainer/rooms | Save as a scenario
  trainer/rooms | Delete
  trainer/rooms | Make the room
owner | /trainer/trainers/
  accounts/trainers | Make an invitation link
  accounts/trainers | Withdraw
owner | /trainer/scenarios/
  authoring/library | Open a room
  authoring/library | Copy
  authoring/library | Delete
  authoring/library | Upload
owner | /trainer/scenarios/new/
  authoring/builder | {{ label }} |  | #add-contracts
  authoring/builder | Remove this row
  authoring/builder | Check it
  authoring/builder | Save the scenario
owner | /trainer/scenarios/new/ | check_a_closed_day
  authoring/builder | Save it anyway

owner | /trainer/classes/
  classes/classes | Make the class
owner | /trainer/classes/{klass}/
  classes/class | Put on the roster
  classes/class | Stop people joining
  classes/class | Rename
  classes/class | Save the edition
  classes/adding | Preview the list
  classes/adding | Add these students
other | /trainer/classes/{other_klass}/
  classes/class | Let people join
owner | /trainer/classes/{klass}/ | upload_a_list
  classes/preview | Import the list
owner | /trainer/classes/{klass}/students/{student}/
  classes/student | Save the details
  classes/student | Reissue the card
owner | /trainer/classes/{klass}/students/{student}/erase/
  classes/erase | Erase the student
owner | /trainer/classes/{klass}/progress/
  learning/progress | Unassign
  learning/progress | Assign to the class

owner | /trainer/classes/{klass}/exams/
  exams/class_exams | Set the exam
owner | /trainer/exams/{coming}/
  exams/board_live | Open the exam now
owner | /trainer/exams/{running}/
  exams/board_live | Let nobody else start
  exams/board_live | Close the exam now
  exams/board_live | Hand in
  exams/trainer_parts | Set the extra time
owner | /trainer/exams/{running}/ | take_back_used_time
  exams/trainer | Lower it and hand in
owner | /trainer/exams/{draft}/settings/
  exams/settings | Save the changes
  exams/settings | Make the copy
  exams/settings | Delete
owner | /trainer/exams/{draft}/questions/
  exams/own_questions | Delete
  exams/own_questions | Save the changes
owner | /trainer/exams/{coming}/questions/
  exams/own_questions | Copy the ticked questions
owner | /trainer/exams/{unreleased}/results/
  exams/results | Release the results
owner | /trainer/exams/{exam}/items/{slot}/
  exams/slot_results | Record the override
owner | /trainer/exams/attempts/{attempt}/
  exams/marked_paper | Record the override
owner | /trainer/exams/{exam}/certificates/
  exams/certificates | Issue again all that are out of date
  exams/certificates | Issue again
  exams/certificates | Revoke the certificate
""")

# These have `data-repeats`: each press counts.
PRESSED_FAST = places("""
guest | /lab/
  drills/lab | One tick lower
  drills/lab | One tick higher
  drills/lab | Five fewer
  drills/lab | Five more
broker | /replays/{run}/
  replay/replay | ◀
  replay/replay | ▶
broker | /rooms/{with_bots}/ | choose_trade
  trading/workspace | {{ size }} |  | .slot [data-size]
  trading/tabs | {{ title }} |  | #orders-tab .sort
""")

# These only show, open, close or download something. A line is a template and its buttons.
CHANGE_NOTHING = listed("""
authoring/builder | (empty)
classes/cards | Print the cards
classes/preview | Read it again | {{ '✓ ' if loop.index0 == place }}{{ one.name }}
drills/lab | Take its book | Work it out
exams/board_live | {count} min
exams/print_certificates | Print or save as PDF
presenting/projector | Full screen
reports/reports | Show | CSV | xlsx
trading/panels | Close | The last auction | {{ c.code }}
trading/panels | {{ _(tool.title) }}{% if count %} {{ count|number }}{% endif %}
trading/rows | Why?
trading/screen | Tools | Go to… | Keys | Back to the market | Close | Alerts and sounds
trading/tabs | {{ label }}
trading/tools/chain | {{ cell.ask|price(c) }}
trading/tools/debrief | {{ name }}
trading/tools/flexible | {{ code }}
trading/workspace | Arrange this slot | Open in its own window | Add the alert | Remove | Close
trading/workstation | Paste a list | Close | Buy | Sell
trainer/desk | Show it large | Close
trainer/rows | Show the orders of {name} | Show everyone
""")
