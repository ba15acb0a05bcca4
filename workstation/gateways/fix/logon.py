"""A FIX connection's first message. Its CompIDs choose the service, and its user the room."""

from workstation.gateways import credentials
from workstation.gateways.connection import Connection, Hangup
from workstation.gateways.fix import codec, framing
from workstation.gateways.fix.drop_copy import DropCopy
from workstation.gateways.fix.order_entry import OrderEntry
from workstation.gateways.fix.reference import ReferenceData
from workstation.gateways.log import Log
from workstation.rooms import hub, threads


async def serve(connection: Connection, *, check_time: bool = False) -> None:
    """A refused Logon gets no answer, as at the exchange. If its password was right, the log says why."""
    raw = await connection.first()
    said = codec.said_in(raw)
    if said.get("35") != "A" or framing.why_garbled(raw):
        raise Hangup("The first message is no Logon")
    login = await threads.query(credentials.find, said.get("553", ""), said.get("554", ""), connection.address)
    if login is None or login.role != "fix":
        raise Hangup("The Logon was refused")
    sender, target = said.get("49", ""), said.get("56", "").removesuffix("_TEST")
    services = {("BI", f"BI{login.member}"): OrderEntry, ("BI", f"UC{login.member}"): ReferenceData}
    service = DropCopy if target == "GENIUM" and sender.isprintable() and sender else services.get((target, sender))
    if service is None:
        why = f"The CompIDs must be BI{login.member} and BI"
    elif (session := service(connection, login, raw, check_time=check_time)).is_already_connected:
        why = "The session is connected already"
    elif not await hub.may_open(login.room):
        why = "Another worker has the room"
    else:
        return await session.serve()
    return await Log.remark(login.credential, "fix", f"A Logon from {connection.address} was refused: {why}")
