function result = nearzone(command, varargin)
    % NEARZONE  Runs a Nearzone command, and returns its result as a struct.
    %
    %   r = nearzone('predict', 'scan.csv', '--z', [0.5 1], '--span', '1.4m');
    %   plot(r.x, 20 * log10(abs(r.xz_field(:, 2))))
    %
    %   The words are those of the command line. A flag's value may be a text, or numbers in SI units, degrees or dB.
    %   A matrix may stand for a file: a complex one is a scan E(j, i) at y(j) and x(i), which also needs '--spacing'
    %   and '--freq', and the rows of one after '--points' are x, y and z.
    %
    %   The struct holds what the command prints with --json, and its exit status. For predict, farfield, hologram,
    %   convert and retrieve it also holds each variable of the NetCDF file. Fields are complex. The structs
    %   r.dimensions and r.units describe each variable, and r.attributes the whole file.
    %
    %   A refusal is the error nearzone:input, and each warning is the warning nearzone:result.
    %   This function is tested in Octave, and not in MATLAB itself.

    scratch = tempname();
    mkdir(scratch);
    cleaner = onCleanup(@() remove_folder(scratch));
    words = [{char(command)}, as_words(varargin, scratch)];
    reply = ask(struct('words', {words}, 'scratch', scratch, 'matlab', true), scratch);
    for w = 1:numel(reply.warnings)
        warning('nearzone:result', '%s', strrep(reply.warnings{w}, [scratch filesep], ''));
    end
    if isempty(reply.result)
        kinds = {'nearzone:failed', 'nearzone:input'};
        error(kinds{1 + (reply.status == 2)}, '%s', strrep(reply.error, [scratch filesep], ''));
    end
    result = reply.result;
    result.status = reply.status;
    if ~isempty(reply.fields)
        fields = load(reply.fields);
        for name = fieldnames(fields)'
            result.(name{1}) = fields.(name{1});
        end
    end
end

function words = as_words(values, scratch)
    % The values as the words of a command line. Matrices become files in a scratch folder.
    words = cell(1, numel(values));
    has_grid = false;
    for v = 1:numel(values)
        value = values{v};
        if ischar(value) || isa(value, 'string')
            words{v} = char(value);
        elseif ~isnumeric(value) || isempty(value) || ndims(value) > 2
            error('nearzone:input', 'Argument %d must be a text, numbers or a matrix.', v + 1);
        elseif v > 1 && strcmp(words{v - 1}, '--points')
            if size(value, 2) ~= 3
                error('nearzone:input', '--points takes a row of x, y and z for each point.');
            end
            words{v} = fullfile(scratch, 'points.csv');
            write_text(words{v}, sprintf('x [m],y [m],z [m]\n%s', sprintf('%.17g,%.17g,%.17g\n', value.')));
        elseif isvector(value) && isreal(value)
            list = sprintf('%.15g,', value);
            words{v} = list(1:end - 1);
        else
            words{v} = fullfile(scratch, sprintf('matrix-%d.mat', v));
            save(words{v}, 'value', '-v6');
            has_grid = true;
        end
    end
    if has_grid && ~any(strncmp(words, '--variables', 11) | strncmp(words, '--columns', 9))
        words{end + 1} = '--variables=rows=y';
    end
end

function reply = ask(request, scratch)
    % The request goes through a file, so that no shell sees the user's words.
    question = fullfile(scratch, 'request.json');
    answer = fullfile(scratch, 'reply.json');
    write_text(question, sprintf('%s\n', jsonencode(request)));
    [status, said] = system(sprintf('%s bridge < %s 2>&1 > %s', quoted(launcher()), quoted(question), quoted(answer)));
    if status ~= 0
        error('nearzone:failed', 'Nearzone could not be run: %s', said);
    end
    file = fopen(answer, 'r', 'n', 'UTF-8');
    text = fread(file, Inf, '*char')';
    fclose(file);
    reply = jsondecode(text);
end

function script = launcher()
    % The script in NEARZONE_HOME, or else in the archive or the checkout that holds this file.
    here = fileparts(mfilename('fullpath'));
    homes = {fullfile(here, '..'), fullfile(here, '..', '..', '..')};
    if ~isempty(getenv('NEARZONE_HOME'))
        homes = {getenv('NEARZONE_HOME')};
    end
    names = {fullfile('bin', 'nearzone'), fullfile('scripts', 'nearzone')};
    if ispc()
        names = {fullfile('bin', 'nearzone.cmd')};
    end
    for home = homes
        for name = names
            script = fullfile(home{1}, name{1});
            if isfile(script)
                return
            end
        end
    end
    error('nearzone:failed', 'Nearzone was not found. Set NEARZONE_HOME to its unpacked archive or its checkout.');
end

function word = quoted(path)
    if ispc()
        word = ['"' path '"'];
    else
        word = ['''' strrep(path, '''', '''\''''') ''''];
    end
end

function write_text(path, text)
    file = fopen(path, 'w', 'n', 'UTF-8');
    fprintf(file, '%s', text);
    fclose(file);
end

function remove_folder(folder)
    entries = dir(folder);
    for entry = entries(~[entries.isdir])'
        delete(fullfile(folder, entry.name));
    end
    rmdir(folder);
end
