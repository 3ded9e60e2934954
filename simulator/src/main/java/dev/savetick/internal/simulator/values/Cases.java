package dev.savetick.internal.simulator.values;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Edits to the template's JSON, and what the docs say that a typed profile makes of each. */
final class Cases {
    /** Made behind the type's back, as by another release of the game, and then loaded and saved. */
    static final List<Case> STORED = parse("""
            set /count 5.0 => /count 5
            set /count 1.9 => refused
            set /count 'five' => refused
            set /count null => refused
            set /tiny 128 => refused
            set /huge 1.5 => refused
            set /flag 1 => refused
            set /real 0.10000000000000001 => /real 0.1
            set /real 9007199254740993 => refused
            set /real 1e999 => refused
            set /single 16777217 => refused
            set /letter 'ab' => refused
            set /text ['a'] => refused
            set /text 12345678901234567890123456789012345678901234567890 => refused
            set /suit 'CLUBS' => refused
            set /id '0-0-0-0-1' => refused
            set /time 'noon' => refused
            set /spots {'a':1} => refused
            set /spots [{'x':-1}] => refused
            set /spots [{'x':1,'later':1}] => /spots [{'x':1,'notes':[],'later':1}]
            set /spots [{}] => /spots [{'x':7,'notes':[]}]
            set /names ['a','a'] => refused
            set /ranks [null] => refused
            set /byNumber {'1':{},'1.0':{}} => refused
            set /byNumber {'one':{}} => refused
            set /byNumber [] => /byNumber {}
            set /byNumber 1 => refused
            set /pet {'@type':'Cat'} => refused
            set /pet {'name':'Rex'} => refused
            set /pet [] => /pet {'@type':'Dog','name':'Rex'}
            set /pet {'@type':'Fish'} => refused
            set /pet/collar 'red' => /pet {'@type':'Dog','name':'Rex','collar':'red'}
            set /home/later [1] => /home {'x':1,'notes':[],'later':[1]}
            set /later {'a':null} => /later {'a':null}
            set /tree/branches [{}] => /tree/branches [{'branches':[],'fruit':{},'sign':null}]
            set /span 'wide' => refused
            set /free [] => /free {'list':[1,2],'on':true,'deep':{'n':1}}
            set /free null => /free null
            remove /free/deep/n => /free/deep {'n':1}
            remove /count => /count 5
            remove /home/x => /home/x 1
            remove /tree/fruit/fig => /tree/fruit {}
            """);

    /** Sent to the typed profile. */
    static final List<Case> SENT = parse("""
            add /count 2 => /count 7
            add /count 0.5 => refused
            add /tiny -1 => refused
            add /money 0.25 => /money 1.75
            add /real 1e-30 => refused
            add /text 1 => refused
            add /level 1 => /level 4
            add /spots 1 => refused
            add /home 1 => refused
            add /home/x 2 => /home/x 3
            add /home/x -2 => refused
            set /nowhere 1 => refused
            set /flag true => /flag true
            set /spots/- {'x':3} => /spots/2 {'x':3,'notes':[]}
            set /spots/1/x 9 => /spots/1/x 9
            set /spots/5 {'x':3} => refused
            set /spots/01/x 9 => refused
            set /names/- 'd' => /names ['a','b','c','d']
            set /names/- 'a' => refused
            set /bySuit/SPADES 2 => /bySuit {'HEARTS':1,'SPADES':2}
            set /bySuit/CLUBS 2 => refused
            set /byName/a~1b~0 2 => /byName {'a':1,'a/b~':2}
            set /pet/name 'Max' => /pet/name 'Max'
            set /span/from 4 => /span {'from':4}
            set /span/to 4 => refused
            set /free/list/- 3 => /free/list [1,2,3]
            set /free/list/7 3 => refused
            set /free/on/off 3 => refused
            set /free/new/path 3 => /free/new {'path':3}
            remove /count => refused
            remove /home => /home null
            remove /spots => /spots []
            remove /spots/0 => /spots [{'x':2,'notes':[]}]
            remove /byNumber => /byNumber {}
            remove /byNumber/1 => /byNumber {'2':{'x':2,'notes':[]}}
            remove /free/list/0 => /free/list [2]
            remove /free/on/off => /free/on true
            merge /pet {'@type':'Fish','name':null,'depth':2} => /pet {'@type':'Fish','depth':2}
            merge /tree {'sign':null,'fruit':{'fig':null,'nut':2}} => /tree {'branches':[],'fruit':{'nut':2},'sign':null}
            merge /free {'on':null,'deep':{'m':2}} => /free {'list':[1,2],'deep':{'n':1,'m':2}}
            """);

    /** {@code result} is what stands at the pointer afterwards, or null if the type refuses. */
    record Case(Edit edit, String pointer, @Nullable Json result) {}

    private Cases() {}

    private static List<Case> parse(String table) {
        return table.lines().map(Cases::parseLine).toList();
    }

    private static Case parseLine(String line) {
        String[] sides = line.split(" => ", 2);
        String[] asked = sides[0].split(" ", 3);
        String[] outcome = sides[1].split(" ", 2);
        Edit edit = switch (asked[0]) {
            case "set" -> Edit.set(asked[1], Samples.json(asked[2]));
            case "add" -> Edit.add(asked[1], Samples.json(asked[2]).asDecimal());
            case "merge" -> Edit.merge(asked[1], Samples.json(asked[2]));
            default -> Edit.remove(asked[1]);
        };
        return outcome.length == 1 ? new Case(edit, "", null) : new Case(edit, outcome[0], Samples.json(outcome[1]));
    }
}
